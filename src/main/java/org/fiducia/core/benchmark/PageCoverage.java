package org.fiducia.core.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.fiducia.core.benchmark.signals.AlignedSignal;
import org.fiducia.core.benchmark.signals.Alignment;
import org.fiducia.core.benchmark.signals.LeadCurve;
import org.fiducia.core.benchmark.signals.PhysioNetSnr;
import org.fiducia.core.benchmark.signals.SignalExcerpt;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.print.Printer;

/**
 * Compares what a signal holds with what its page shows.
 *
 * @param missingLeads expected leads of which the signal has nothing
 * @param shortLeads those of which it lacks a good part
 */
record PageCoverage(RecordCoverage totals, List<String> missingLeads, List<String> shortLeads) {
    private static final double PAGE_MS = 10_000;

    /** A digitizer loses less than this of a lead at the separators between columns. */
    private static final double MAX_UNNOTED_LOSS = 0.2;

    /** An original that lacks more than this share of its samples holds only what its own page shows. */
    private static final double MIN_GAP_SHARE_OF_PAGE = 0.25;

    /** The signal is empty where the entry has none for that page. The result is empty if the original is flat. */
    static Optional<PageCoverage> of(
            Part part, Originals.Original original, Collection<String> measuringLeads, Optional<AlignedSignal> signal) {
        var alignment = signal.map(AlignedSignal::alignment).orElse(Alignment.stated(part.fromMs()));
        var page = original.read(part.fromMs(), part.fromMs() + PAGE_MS);
        var whole = page.signal();
        var shown =
                hasGapsOfAPage(whole) ? whole : Printer.shown(whole, ReferencePages.settings(whole, measuringLeads));
        var leads = new ArrayList<RecordCoverage>();
        var missing = new ArrayList<String>();
        var cutShort = new ArrayList<String>();
        for (var lead : whole.leads()) {
            var curve = signal.flatMap(each -> new SignalExcerpt(0, each.signal()).curve(lead.name()))
                    .filter(each -> !each.isFlat());
            var printed = shown.lead(lead.name());
            if ((curve.isEmpty() && printed.isEmpty())
                    || LeadCurve.of(page.excerpt(), lead).isFlat()) {
                continue;
            }
            var given = samples(curve, whole, ms -> alignment.inSignal(page.startMs() + ms));
            var expected = lead.millivolts();
            var onPage = printed.map(Lead::millivolts).orElse(new double[0]);
            int expectedCount = 0;
            int count = 0;
            for (int i = 0; i < expected.length; i++) {
                // What the signal gives beyond the usual page was on a page of another layout.
                if (Double.isNaN(given[i]) && (i >= onPage.length || Double.isNaN(onPage[i]))) {
                    expected[i] = Double.NaN;
                }
                expectedCount += Double.isNaN(expected[i]) ? 0 : 1;
                count += Double.isNaN(expected[i] + given[i]) ? 0 : 1;
            }
            if (expectedCount == 0) {
                continue;
            }
            // The Challenge fills a missing lead with zeros, whose noise is the signal itself.
            double snrDb = curve.map(each -> PhysioNetSnr.of(
                            expected,
                            samples(curve, whole, ms -> ms),
                            whole.rateHz(),
                            alignment.shiftMsAt(Math.min(each.middleMs(), PAGE_MS)) - page.startMs()))
                    .orElse(0.0);
            leads.add(new RecordCoverage(
                    lead.name(), count > 0 ? 1 : 0, 1, count / whole.rateHz(), expectedCount / whole.rateHz(), snrDb));
            if (curve.isEmpty()) {
                missing.add(lead.name());
            } else if (count < (1 - MAX_UNNOTED_LOSS) * expectedCount) {
                cutShort.add(lead.name());
            }
        }
        return RecordCoverage.sum(part.record(), leads).map(totals -> new PageCoverage(totals, missing, cutShort));
    }

    /** The lead's value for each of the page's samples, whose times the function turns into the lead's. */
    private static double[] samples(Optional<LeadCurve> lead, Recording page, DoubleUnaryOperator timeMs) {
        var curve = lead.orElse(null);
        return ArrayMath.tabulate(
                page.sampleCount(), i -> curve == null ? Double.NaN : curve.at(timeMs.applyAsDouble(page.timeMs(i))));
    }

    private static boolean hasGapsOfAPage(Recording original) {
        long gaps = original.leads().stream()
                .mapToLong(lead ->
                        Arrays.stream(lead.millivolts()).filter(Double::isNaN).count())
                .sum();
        return gaps
                > MIN_GAP_SHARE_OF_PAGE
                        * original.sampleCount()
                        * original.leads().size();
    }
}
