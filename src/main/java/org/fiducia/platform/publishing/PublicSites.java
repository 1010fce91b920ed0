package org.fiducia.platform.publishing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fiducia.core.archive.ReleaseTerms;
import org.fiducia.core.paper.print.PageGrade;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.platform.benchmarks.Board;
import org.fiducia.platform.benchmarks.ChallengeStore;
import org.fiducia.platform.benchmarks.LeaderboardRow;
import org.fiducia.platform.benchmarks.ReleaseInputs;
import org.fiducia.platform.benchmarks.ReleaseRecords;
import org.fiducia.platform.benchmarks.ReleasedData;
import org.fiducia.platform.benchmarks.ScoredPart;
import org.fiducia.platform.benchmarks.Standings;
import org.fiducia.platform.blinding.ReleaseBlinding;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.ReleaseFile;
import org.fiducia.platform.releases.ReleaseStore;
import org.springframework.stereotype.Component;

/**
 * Decides what of a release reaches the public. Every file is made here from the consensus, the samples and the masked
 * scans; none of the files that name referees or hold their words is read.
 */
@Component
class PublicSites {
    private final ReleaseStore releases;
    private final ReleasedData released;
    private final ReleaseInputs inputs;
    private final Standings standings;
    private final ChallengeStore challenges;
    private final ReleaseBlinding blinding;

    PublicSites(
            ReleaseStore releases,
            ReleasedData released,
            ReleaseInputs inputs,
            Standings standings,
            ChallengeStore challenges,
            ReleaseBlinding blinding) {
        this.releases = releases;
        this.released = released;
        this.inputs = inputs;
        this.standings = standings;
        this.challenges = challenges;
        this.blinding = blinding;
    }

    PublicSite of(Release release, Publication publication) {
        var asReleased = released.records(release);
        boolean renamed = !publication.keepRecordNames() && !asReleased.hasPseudonyms();
        var records = renamed ? asReleased.withPseudonyms() : asReleased;
        var citation =
                new Citation(release, publication, ReleaseTerms.read(releases.file(release.id(), ReleaseFile.TERMS)));

        var downloads = new ArrayList<PublicFile>();
        var remarks = new ArrayList<String>();
        if (release.isWithdrawn()) {
            remarks.add("The files of a withdrawn release are not given out.");
        } else {
            whyMarksAreWithheld(release).ifPresentOrElse(remarks::add, () -> {
                var csv = renamed ? records.reference().csv() : releases.file(release.id(), ReleaseFile.CSV);
                downloads.add(
                        PublicFile.of(ReleaseFile.CSV.fileName(), "The referees' consensus on each beat.", () -> csv));
                if (renamed) {
                    remarks.add(
                            "Here the records have pseudonyms in place of their names, so this reference.csv has a SHA-256 of its own: "
                                    + Sha256.of(csv));
                }
            });
            downloads.addAll(inputsOf(records));
        }
        var citations = List.of(
                PublicFile.of(
                        Citation.BIBTEX_FILE,
                        "The citation as BibTeX.",
                        () -> citation.bibtex().getBytes(UTF_8)),
                PublicFile.of(Citation.CFF_FILE, "The citation in the Citation File Format.", citation::cff));
        var page = PublicFile.of(
                PublicSite.PAGE, "The page.", () -> PublicPage.of(citation, downloads, remarks, leaderboards(release)));
        return new PublicSite(Stream.of(List.of(page), citations, downloads)
                .flatMap(List::stream)
                .toList());
    }

    private Optional<String> whyMarksAreWithheld(Release release) {
        if (releases.ofStudy(release.studyId()).stream().anyMatch(Release::sealed)) {
            return Optional.of((release.sealed() ? "This release" : "Another release of the same beats")
                    + " is sealed, so the consensus is not given out.");
        }
        return Optional.of("Referees are still marking some of these beats, so the consensus is not given out for now.")
                .filter(sentence -> blinding.isWithheldFromPublic(release.id()));
    }

    private List<PublicFile> inputsOf(ReleaseRecords records) {
        var release = records.release();
        var files = new ArrayList<PublicFile>();
        if (!release.sealed() || !challenges.get(release.studyId()).signalsWithheld()) {
            files.add(PublicFile.zip(
                    "signals.zip", "Each recording as a table of samples.", () -> inputs.signalsZip(records)));
        }
        if (inputs.offersScans(release)) {
            files.add(PublicFile.zip(
                    "scans.zip", "Real scans, white but for the traces.", () -> inputs.scansZip(records)));
        }
        for (var grade : PageGrade.values()) {
            files.add(PublicFile.zip(
                    "pages-" + grade.key() + ".zip",
                    "Generated from the signals, as " + Board.of(grade).inputs() + ": " + grade.description() + ".",
                    () -> inputs.pagesZip(records, grade)));
        }
        return files;
    }

    private Map<ScoredPart, List<LeaderboardRow>> leaderboards(Release release) {
        var rows = new LinkedHashMap<ScoredPart, List<LeaderboardRow>>();
        standings.parts(release).forEach(part -> rows.put(part, standings.rows(release, part, release.sealed())));
        return rows;
    }
}
