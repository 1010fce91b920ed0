package org.fiducia.core.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.delineation.Ruler;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;

/**
 * Prints the table of verdict against true error in docs/digitizer-accuracy.md. Run it with {@code mvn test
 * -Dtest=VerdictBenchmark}; {@code -Dfiducia.seeds=FIRST,END} chooses other pages.
 */
class VerdictBenchmark {
    /** Half a small square at 25 mm/s, and about the difference between two cardiologists. */
    private static final double WRONG_QT_MS = 20;

    /** Below this a page has a wrong scale, wrong leads, or many missed waves. */
    private static final double WRONG_SNR_DB = 10;

    /** @param qtErrorMs  {@code NaN} if the truth has no QT */
    private record Outcome(SyntheticPage.Kind kind, String verdict, double snrDb, double qtErrorMs) {
        boolean isWrong() {
            return snrDb < WRONG_SNR_DB || qtErrorMs > WRONG_QT_MS;
        }
    }

    @Test
    void verdictAgainstTrueError() {
        var seeds = Stream.of(System.getProperty("fiducia.seeds", "100,125").split(",", -1))
                .map(Integer::valueOf)
                .toList();
        var brief = SignalFiles.find(PublicData.path("ptb-10s")).stream()
                .map(source -> SignalFiles.read(source.path()))
                .toList();
        var lengthy = SignalFiles.find(PublicData.path("ptb")).stream()
                .map(source -> SignalFiles.read(source.path()))
                .map(ecg -> ecg.slice(0, ecg.sampleAt(30_000)))
                .toList();
        var outcomes = new ArrayList<Outcome>();
        for (int seed = seeds.get(0); seed < seeds.get(1); seed++) {
            for (var kind : SyntheticPage.Kind.values()) {
                var records = kind.seconds() > 10 ? lengthy : brief;
                var outcome = outcome(
                        kind, new SyntheticPage(kind, records.get((seed * 21 + kind.number()) % records.size()), seed));
                System.out.println(seed + " " + outcome);
                outcomes.add(outcome);
            }
        }
        System.out.println(
                "| verdict | pages | wrong | median SNR | worst SNR | median QT error | 95th percentile | largest |");
        for (var verdict : List.of("good", "doubtful", "poor", "refused")) {
            var some = outcomes.stream()
                    .filter(outcome -> outcome.verdict.equals(verdict))
                    .toList();
            var snr = some.stream().mapToDouble(Outcome::snrDb).toArray();
            var qt = some.stream().mapToDouble(Outcome::qtErrorMs).toArray();
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %d | %d | %.1f dB | %.1f dB | %.1f ms | %.1f ms | %.1f ms |%n",
                    verdict,
                    some.size(),
                    some.stream().filter(Outcome::isWrong).count(),
                    ArrayMath.median(snr),
                    ArrayMath.quantile(snr, 0),
                    ArrayMath.median(qt),
                    ArrayMath.quantile(qt, 0.95),
                    ArrayMath.quantile(qt, 1));
        }
        System.out.println("| kind | right | good | wrong and good | median SNR |");
        for (var kind : SyntheticPage.Kind.values()) {
            var some = outcomes.stream().filter(outcome -> outcome.kind == kind).toList();
            var good = some.stream()
                    .filter(outcome -> outcome.verdict.equals("good"))
                    .toList();
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %d | %d | %d | %.1f dB |%n",
                    kind,
                    some.stream().filter(outcome -> !outcome.isWrong()).count(),
                    good.size(),
                    good.stream().filter(Outcome::isWrong).count(),
                    ArrayMath.median(some, Outcome::snrDb));
        }
        assertThat(outcomes).isNotEmpty();
    }

    private static Outcome outcome(SyntheticPage.Kind kind, SyntheticPage page) {
        try {
            var result = Digitizer.digitize(TestPages.file(page.picture), DigitizerSettings.AUTOMATIC)
                    .get(0);
            return new Outcome(
                    kind,
                    Digitization.verdict(result.quality()),
                    Fidelity.snrDb(page.truth, result.recording()),
                    qtErrorMs(page.truth, result.recording()));
        } catch (BadInputException refused) {
            return new Outcome(kind, "refused", 0, Double.NaN);
        }
    }

    /** Compares the ruler's median QT on the trace and on the truth, in lead II, or else in V5 or I. */
    private static double qtErrorMs(Recording truth, Recording found) {
        var lead = Stream.of("II", "V5", "I")
                .filter(name -> truth.lead(name).isPresent())
                .findFirst()
                .orElseThrow();
        double measured = found.lead(lead).isPresent() ? medianQtMs(found, lead) : Double.NaN;
        // A QT that cannot be measured on the trace counts as wholly wrong.
        return Math.abs((Double.isNaN(measured) ? 0 : measured) - medianQtMs(truth, lead));
    }

    private static double medianQtMs(Recording recording, String lead) {
        var alone =
                new Recording(recording.rateHz(), List.of(recording.lead(lead).orElseThrow()));
        return ArrayMath.median(
                Ruler.inLead(alone, 0).beats(), beat -> beat.qtMs().orElse(Double.NaN));
    }
}
