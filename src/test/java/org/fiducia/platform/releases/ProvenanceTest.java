package org.fiducia.platform.releases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fiducia.testing.TestPlatform.service;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fiducia.core.archive.ArchiveCheck;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.AnnotationSet;
import org.fiducia.core.formats.annotation.AnnotationFiles;
import org.fiducia.core.formats.entry.Entry;
import org.fiducia.core.formats.entry.EntryRow;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.zip.ZipFiles;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.core.provenance.Verification;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.rounds.Adjudications;
import org.fiducia.platform.rounds.Program;
import org.fiducia.platform.rounds.ProgramRounds;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.platform.work.Progress;
import org.fiducia.testing.Tampering;
import org.fiducia.testing.TestPlatform;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProvenanceTest {
    private final TestStudy study = finished();
    private final Release release = service(Releases.class)
            .release(
                    study.actor(),
                    study.id,
                    new Signature(TestPlatform.PASSWORD, "CC-BY-4.0", "Cite the test."),
                    Progress.IGNORED);

    @TempDir
    Path folder;

    private static TestStudy finished() {
        var study = TestStudy.opened(2, 2).mark(0, 0, 4).mark(1, 0, 2);
        study.close();
        return study;
    }

    private Path download() throws IOException {
        return Files.write(
                folder.resolve("release.zip"),
                study.coordinator
                        .api()
                        .get("releases/" + release.id() + "/release.zip")
                        .bytes());
    }

    private List<String> alterationsInTheDatabase() {
        return service(ReleaseVerifier.class).study(study.id).stream()
                .flatMap(verification -> verification.alterations().stream())
                .toList();
    }

    private static void edit(Path zip, String name, UnaryOperator<String> change) throws IOException {
        try (var inside = FileSystems.newFileSystem(zip)) {
            Files.writeString(inside.getPath(name), change.apply(Files.readString(inside.getPath(name))));
        }
    }

    @Test
    void aWrongPasswordSignsNothingOff() {
        service(Beats.class)
                .correctRr(study.actor(), study.id, study.beats.get(0).id(), null, "An artefact, not an R peak");

        assertThatThrownBy(() -> service(Releases.class)
                        .release(study.actor(), study.id, Signature.of("a wrong guess"), Progress.IGNORED))
                .hasMessageContaining("not your current password");
        assertThat(service(Releases.class).ofStudy(study.actor(), study.id)).hasSize(1);
    }

    @Test
    void theZipHoldsSignalsAndAnnotationsThatReadBackAndTellsNothingPrivate() throws IOException {
        ZipFiles.extract(download(), Files.createDirectory(folder.resolve("out")));
        var out = folder.resolve("out");

        var original = study.ecgs.get(0).recording().lead("II").orElseThrow().millivolts();
        for (var file : List.of("wfdb/case-1.hea", "aecg/case-1.xml")) {
            assertThat(SignalFiles.read(out.resolve(file))
                            .lead("II")
                            .orElseThrow()
                            .millivolts())
                    .containsExactly(original, within(0.001));
        }
        assertThat(AnnotationFiles.readWfdb(out.resolve("wfdb/case-1.ref"))
                        .get(0)
                        .mark(Landmark.Q_ONSET))
                .contains(Millis.of(study.qOnsetMs(0) + 2));
        assertThat(AnnotationFiles.readWfdb(out.resolve("wfdb/case-1.r2"))
                        .get(0)
                        .mark(Landmark.Q_ONSET))
                .contains(Millis.of(study.qOnsetMs(0) + 4));
        assertThat(AnnotationFiles.readAecg(out.resolve("aecg/case-1.xml")))
                .extracting(AnnotationSet::annotator)
                .containsExactly("consensus", "Referee 1", "Referee 2");
        assertThat(Entry.read("form", Files.readAllBytes(out.resolve("challenge-2006.txt")))
                        .rows())
                .extracting(EntryRow::qt)
                .containsExactly(Millis.of(398), Millis.of(399));
        assertThat(out.resolve("README.txt")).content().contains("CC-BY-4.0", "Cite the test.");
        assertThat(out.resolve("audit-chain.csv"))
                .content()
                .contains("Marked a beat")
                .doesNotContain("case-1", "Referee 1");
        var described =
                new ObjectMapper().readTree(out.resolve("datapackage.json").toFile());
        assertThat(described.at("/licenses/0/name").asText()).isEqualTo("CC-BY-4.0");
        for (var resource : described.get("resources")) {
            assertThat(resource.get("hash").asText())
                    .isEqualTo("sha256:"
                            + Sha256.of(Files.readAllBytes(
                                    out.resolve(resource.get("path").asText()))));
        }
    }

    @Test
    void anUntouchedReleaseVerifiesEitherWayUnderOneFingerprintAlsoAfterTheStudyHasMovedOn() throws IOException {
        var far = Map.of(study.beats.get(0).name(), Map.of(Landmark.Q_ONSET, Millis.of(study.qOnsetMs(0) + 30)));
        service(ProgramRounds.class).open(study.actor(), study.id, List.of(new Program("far", far)));
        study.remark(0, 0, 6);
        study.close();
        service(Beats.class).exclude(study.actor(), study.id, study.beats.get(1).id(), "paced");
        study.release();

        assertThat(alterationsInTheDatabase()).isEmpty();
        assertThat(ArchiveCheck.of(download()))
                .isEqualTo(new Verification(
                        "release.zip", service(Releases.class).fingerprint(study.actor(), release.id()), List.of()));
        assertThat(service(ReleaseVerifier.class).study(study.id).get(1).fingerprint())
                .isEqualTo(service(Releases.class).fingerprint(study.actor(), release.id()));
    }

    @Test
    void aMarkThatWasAlteredInTheDatabaseIsNamed() {
        Tampering.execute("update mark set time_ns = time_ns + 1000000 where landmark = 't_end' and task_id = "
                + study.taskId(1, 0));

        assertThat(alterationsInTheDatabase())
                .containsExactly(
                        "case-1, beat 1: the T-end of Referee 2 in round 1 is %s ms in the database, and %s ms in the release."
                                .formatted(Millis.of(study.tEndMs(0) + 1), Millis.of(study.tEndMs(0))));
    }

    @Test
    void aReleaseThatWasDeletedIsMissed() {
        Tampering.execute(Stream.of("release_file", "release_beat", "release_recording")
                .map(table -> "delete from " + table + " where release_id = " + release.id())
                .toArray(String[]::new));
        Tampering.execute("delete from release where id = " + release.id());

        assertThat(alterationsInTheDatabase()).singleElement().asString().endsWith("signed off is gone.");
    }

    @Test
    void anAlteredAdjudicationIsNamed() {
        var disputed = new TestStudy(StudySettings.DEFAULT.with(Protocol.DEFAULT.withRounds(1)), 1, 2)
                .open()
                .mark(0, 0, 20);
        disputed.close();
        service(Adjudications.class)
                .adjudicate(
                        disputed.actor(),
                        disputed.id,
                        disputed.beats.get(0).id(),
                        Landmark.Q_ONSET,
                        Millis.of(disputed.qOnsetMs(0)),
                        "notch");
        disputed.release();
        assertThat(service(ReleaseVerifier.class).study(disputed.id)).allMatch(Verification::isIntact);

        Tampering.execute("update adjudication set value_ns = value_ns + 1 where beat_id = "
                + disputed.beats.get(0).id());

        assertThat(service(ReleaseVerifier.class).study(disputed.id).get(1).alterations())
                .singleElement()
                .asString()
                .contains("adjudication of the Q-onset");
    }

    @Test
    void otherTermsAloneMakeANewRelease() {
        assertThat(study.release().number()).isEqualTo(2);
    }

    @Test
    void aValueThatWasAlteredInTheZipIsNamed() throws IOException {
        var zip = download();

        edit(zip, "reference.csv", text -> text.replace(",398,", ",420,"));

        assertThat(ArchiveCheck.of(zip).alterations())
                .containsExactly(
                        "reference.csv does not match its checksum.",
                        "reference.csv is not the file that was signed off.",
                        "reference.csv, case-1, beat 1: qt_ms is 420, and the marks give 398.");
    }

    @Test
    void aForgedSignOffOrChainIsNamed() throws IOException {
        var zip = download();

        edit(zip, "sign-off.json", text -> text.replace(release.sha256(), "0".repeat(64)));
        edit(zip, "audit-chain.csv", text -> text.replaceFirst("Marked a beat", "Did nothing"));

        assertThat(ArchiveCheck.of(zip).alterations())
                .anyMatch(found -> found.contains("(Did nothing) does not match its hash"))
                .contains("sign-off.json is not the sign-off that the audit chain ends with.");
    }
}
