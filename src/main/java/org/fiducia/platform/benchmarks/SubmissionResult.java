package org.fiducia.platform.benchmarks;

import java.util.Map;
import java.util.Optional;
import org.fiducia.core.benchmark.Benchmark;
import org.fiducia.core.benchmark.SealedScore;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.report.BenchmarkReport;
import org.fiducia.core.report.HtmlReport;
import org.fiducia.core.report.SealedReport;
import org.fiducia.core.report.model.Report;
import org.fiducia.core.report.model.Section;
import org.fiducia.platform.NamedFile;

/** As much of an entry's score as one person may see. */
public sealed interface SubmissionResult {
    Submission submission();

    String json();

    Report report();

    /** One beat with its traces and all marks. */
    Optional<Section> beat(BeatId beat);

    NamedFile workbook();

    default NamedFile html() {
        return new NamedFile("report.html", HtmlReport.of(report()));
    }

    /** The whole score, with single beats and their marks. */
    final class Detailed implements SubmissionResult {
        private final Submission submission;
        private final Benchmark benchmark;
        private final BenchmarkReport report;

        Detailed(Submission submission, Benchmark benchmark, BenchmarkReport report) {
            this.submission = submission;
            this.benchmark = benchmark;
            this.report = report;
        }

        @Override
        public Submission submission() {
            return submission;
        }

        @Override
        public String json() {
            return benchmark.json();
        }

        @Override
        public Report report() {
            return report.report();
        }

        @Override
        public Optional<Section> beat(BeatId beat) {
            return report.beat(beat);
        }

        @Override
        public NamedFile workbook() {
            return NamedFile.written("report.xlsx", report::writeWorkbook);
        }
    }

    /** The aggregate figures, which are all that a seal allows. */
    record Aggregate(Submission submission, SealedScore score, BenchmarkReport.Heading heading, int triesLeft)
            implements SubmissionResult {
        @Override
        public String json() {
            return score.json(Map.of(
                    "part", ScoredPart.LEADERBOARD.key(), "used_try", submission.blind(), "tries_left", triesLeft));
        }

        @Override
        public Report report() {
            return SealedReport.of(score, heading);
        }

        @Override
        public Optional<Section> beat(BeatId beat) {
            return Optional.empty();
        }

        @Override
        public NamedFile workbook() {
            return NamedFile.written("report.xlsx", out -> BenchmarkReport.writeWorkbook(report(), out));
        }
    }
}
