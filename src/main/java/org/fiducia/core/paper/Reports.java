package org.fiducia.core.paper;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.paper.numeric.Series;

/** Joins the pages of a file into reports. */
final class Reports {
    private Reports() {}

    static List<Digitization> of(List<Digitization> pages, List<String> passedOver, DigitizerSettings settings) {
        for (var hint : settings.hints()) {
            if (pages.stream().allMatch(page -> page.printed(hint.lead()).isEmpty())) {
                throw new BadInputException(
                        "An anchor or a rectangle is given for " + hint.lead() + ", but no such lead was found.");
            }
        }
        var reports = new ArrayList<List<Digitization>>();
        for (var page : pages) {
            var last = reports.isEmpty() ? List.<Digitization>of() : reports.get(reports.size() - 1);
            if (!last.isEmpty() && last.stream().allMatch(earlier -> showOtherLeads(earlier, page))) {
                last.add(page);
            } else {
                reports.add(new ArrayList<>(List.of(page)));
            }
        }
        return reports.stream().map(report -> joined(report, passedOver)).toList();
    }

    private static boolean showOtherLeads(Digitization one, Digitization other) {
        return Collections.disjoint(
                one.recording().leadNames(), other.recording().leadNames());
    }

    private static Digitization joined(List<Digitization> pages, List<String> passedOver) {
        int samples = pages.stream()
                .mapToInt(page -> page.recording().sampleCount())
                .max()
                .orElseThrow();
        var leads = all(pages, page -> page.recording().leads()).stream()
                .map(lead -> new Lead(
                        lead.name(),
                        Series.of(samples, i -> i < lead.sampleCount() ? lead.millivoltsAt(i) : Double.NaN)))
                .sorted(Comparator.comparingInt(Reports::rank))
                .toList();
        return new Digitization(
                new Recording(pages.get(0).recording().rateHz(), leads),
                all(pages, Digitization::pages),
                all(pages, Digitization::leads),
                all(pages, Digitization::assumed).stream().distinct().toList(),
                Stream.concat(all(pages, Digitization::warnings).stream().distinct(), passedOver.stream())
                        .toList(),
                pages.get(0).header());
    }

    private static int rank(Lead lead) {
        int index = LeadNames.TWELVE.indexOf(lead.name());
        return index < 0 ? LeadNames.TWELVE.size() : index;
    }

    private static <T> List<T> all(List<Digitization> pages, Function<Digitization, List<T>> part) {
        return pages.stream().flatMap(page -> part.apply(page).stream()).toList();
    }
}
