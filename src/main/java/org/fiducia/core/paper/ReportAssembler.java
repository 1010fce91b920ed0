package org.fiducia.core.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.numeric.ArrayMath;

/** Groups the pages of a file into reports. */
final class ReportAssembler {
    private ReportAssembler() {}

    /** @param continuesPrevious whether the page says that it shows the next seconds of the previous page's leads */
    record Page(Digitization result, boolean continuesPrevious) {}

    static List<Digitization> assemble(List<Page> read, List<String> skippedPages, DigitizerSettings settings) {
        var pages = withContinuationsJoined(read);
        for (var hint : settings.hints()) {
            if (pages.stream().allMatch(page -> page.printed(hint.lead()).isEmpty())) {
                throw new BadInputException(
                        "An anchor or a rectangle is given for " + hint.lead() + ", but no such lead was found.");
            }
        }
        var reports = new ArrayList<List<Digitization>>();
        for (var page : pages) {
            var last = reports.isEmpty() ? List.<Digitization>of() : reports.get(reports.size() - 1);
            if (!last.isEmpty() && last.stream().allMatch(earlier -> haveNoLeadInCommon(earlier, page))) {
                last.add(page);
            } else {
                reports.add(new ArrayList<>(List.of(page)));
            }
        }
        return reports.stream().map(report -> joined(report, skippedPages)).toList();
    }

    private static List<Digitization> withContinuationsJoined(List<Page> pages) {
        var results = new ArrayList<Digitization>();
        for (var page : pages) {
            int last = results.size() - 1;
            if (page.continuesPrevious
                    && last >= 0
                    && results.get(last)
                            .recording()
                            .leadNames()
                            .equals(page.result.recording().leadNames())) {
                results.set(last, followedBy(results.get(last), page.result));
            } else {
                results.add(page.result);
            }
        }
        return results;
    }

    private static Digitization followedBy(Digitization first, Digitization next) {
        var before = first.recording();
        var leads = before.leads().stream()
                .map(lead -> new Lead(
                        lead.name(),
                        DoubleStream.concat(
                                        Arrays.stream(lead.millivolts()),
                                        Arrays.stream(next.recording()
                                                .lead(lead.name())
                                                .orElseThrow()
                                                .millivolts()))
                                .toArray()))
                .toList();
        var both = List.of(first, next);
        return new Digitization(
                new Recording(before.rateHz(), leads),
                concatenated(both, Digitization::pages),
                Stream.concat(
                                first.leads().stream(),
                                next.leads().stream().map(lead -> lead.delayedBy(before.timeMs(before.sampleCount()))))
                        .toList(),
                concatenated(both, Digitization::assumed),
                Stream.concat(
                                first.warnings().stream(),
                                next.warnings().stream()
                                        .map(warning ->
                                                "Page " + (next.pages().get(0).page() + 1) + ": " + warning))
                        .toList(),
                first.header());
    }

    private static boolean haveNoLeadInCommon(Digitization one, Digitization other) {
        return Collections.disjoint(
                one.recording().leadNames(), other.recording().leadNames());
    }

    private static Digitization joined(List<Digitization> pages, List<String> skippedPages) {
        int samples = pages.stream()
                .mapToInt(page -> page.recording().sampleCount())
                .max()
                .orElseThrow();
        var leads = concatenated(pages, page -> page.recording().leads()).stream()
                .map(lead -> new Lead(
                        lead.name(),
                        ArrayMath.tabulate(samples, i -> i < lead.sampleCount() ? lead.millivoltsAt(i) : Double.NaN)))
                .sorted(Comparator.comparingInt(ReportAssembler::standardOrder))
                .toList();
        return new Digitization(
                new Recording(pages.get(0).recording().rateHz(), leads),
                concatenated(pages, Digitization::pages),
                concatenated(pages, Digitization::leads),
                concatenated(pages, Digitization::assumed).stream().distinct().toList(),
                Stream.concat(
                                concatenated(pages, Digitization::warnings).stream()
                                        .distinct(),
                                skippedPages.stream())
                        .toList(),
                pages.get(0).header());
    }

    private static int standardOrder(Lead lead) {
        int index = LeadNames.TWELVE.indexOf(lead.name());
        return index < 0 ? LeadNames.TWELVE.size() : index;
    }

    private static <T> List<T> concatenated(List<Digitization> pages, Function<Digitization, List<T>> part) {
        return pages.stream().flatMap(page -> part.apply(page).stream()).toList();
    }
}
