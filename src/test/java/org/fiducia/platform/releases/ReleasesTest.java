package org.fiducia.platform.releases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fiducia.testing.TestPlatform.service;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.zip.ZipInputStream;
import org.fiducia.core.delphi.CentreRule;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.formats.marks.SettingsFile;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.core.provenance.Verification;
import org.fiducia.demo.SyntheticEcg;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.benchmarks.DigitizerTrials;
import org.fiducia.platform.recordings.Recordings;
import org.fiducia.platform.rounds.Adjudications;
import org.fiducia.platform.rounds.StudyExports;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.testing.TestStudy;
import org.jooq.DSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReleasesTest {
    private final Releases releases = service(Releases.class);

    private NamedFile file(TestStudy study, Release release, ReleaseFile file) {
        return releases.file(study.actor(), release.id(), file);
    }

    private static TestStudy finished(StudySettings settings) {
        var study = new TestStudy(settings, 1, 2).open().mark(0, 0, 2);
        study.close();
        return study;
    }

    @Test
    void nothingIsReleasedWhileARoundIsOpen() {
        assertThatThrownBy(TestStudy.opened(1, 2).mark(0, 0, 0)::release).hasMessageContaining("nothing to release");
    }

    @Test
    void aReleaseKeepsItsBytesAndACorrectionMakesTheNextNumber() {
        var study = finished(StudySettings.DEFAULT);
        var first = study.release();
        var csv = file(study, first, ReleaseFile.CSV).content();
        assertThat(first.sha256()).isEqualTo(Sha256.of(csv));
        assertThatThrownBy(study::release).hasMessageContaining("Nothing has changed since release 1");

        service(Beats.class)
                .correctRr(study.actor(), study.id, study.beats.get(0).id(), Millis.of(640), "A missed beat");
        var second = study.release();

        assertThat(second.number()).isEqualTo(2);
        assertThat(file(study, first, ReleaseFile.CSV).content()).isEqualTo(csv);
        // QT 399 ms over the square root of 0.64 s.
        assertThat(file(study, second, ReleaseFile.CSV).text()).contains(",399,", ",640,", ",498.75,");
    }

    @Test
    void withPseudonymsNoFileOfTheReleaseNamesARecord() throws IOException {
        var study = finished(StudySettings.DEFAULT.withPseudonyms(true));
        var release = study.release();

        for (var file : ReleaseFile.values()) {
            var content = file(study, release, file);
            assertThat(file == ReleaseFile.WORKBOOK ? unzipped(content.content()) : content.text())
                    .doesNotContain("case-1");
        }
        var pseudonym = service(Recordings.class)
                .get(study.actor(), study.id, study.beats.get(0).recordingId())
                .pseudonym();
        assertThat(unzipped(file(study, release, ReleaseFile.WORKBOOK).content()))
                .contains(pseudonym);
    }

    @Test
    void theExportedMarksAndSettingsGiveTheReleaseAgain() {
        var study = new TestStudy(
                        StudySettings.DEFAULT.with(
                                Protocol.DEFAULT.withRounds(2).withCentre(CentreRule.MEAN)),
                        4,
                        3)
                .open();
        study.mark(0, 0, 1, 3).mark(1, -20, 0, 20).mark(2, 0, 2).mark(3, 0).close();
        study.remark(0, 1, -15);
        study.close();
        service(Adjudications.class)
                .adjudicate(
                        study.actor(),
                        study.id,
                        study.beats.get(1).id(),
                        Landmark.Q_ONSET,
                        Millis.of(study.qOnsetMs(1)),
                        "=1+1 <b>");
        var release = study.release();
        var exports = service(StudyExports.class);

        assertThat(reference(exports.marks(study.actor(), study.id), exports.settings(study.actor(), study.id)))
                .isEqualTo(
                        reference(file(study, release, ReleaseFile.MARKS), file(study, release, ReleaseFile.SETTINGS)))
                .isEqualTo(file(study, release, ReleaseFile.CSV).text())
                .contains("adjudicated")
                .doesNotContain("case-4");
        assertThat(file(study, release, ReleaseFile.MARKS).text()).doesNotContain("case-4");
    }

    /** A Mac writes ü as two characters, and a table's reader makes one of them. */
    @Test
    void aRecordNamedOnAMacIsVerifiedAndFoundAsItsOwnOriginal() {
        var study = new TestStudy(StudySettings.DEFAULT, 0, 2);
        var ecg = SyntheticEcg.builder(12).seconds(6).build();
        var recording = service(Recordings.class)
                .add(study.actor(), study.id, "Mu\u0308ller\u00a0", SignalSource.of(ecg.recording()));
        study.beats.add(service(Beats.class)
                .pick(
                        study.actor(),
                        study.id,
                        recording.id(),
                        ecg.beats().get(2).rPeakMs(),
                        "II"));
        study.open().mark(0, 0, 2).close();

        long releaseId = study.release().id();

        assertThat(service(ReleaseVerifier.class).study(study.id)).allMatch(Verification::isIntact);
        assertThat(service(DigitizerTrials.class).records(study.actor(), releaseId))
                .containsExactly("M\u00fcller");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "update mark set time_ns = 0",
                "delete from mark",
                "truncate mark",
                "delete from feedback_showing",
                "update release set sha256 = ''",
                "update release_file set content = ''",
                "delete from release_beat",
                "delete from adjudication"
            })
    void theDatabaseRefusesToChangeTheRecord(String statement) {
        assertThatThrownBy(() -> service(DSLContext.class).execute(statement)).hasMessageContaining("append-only");
    }

    private static String reference(NamedFile marks, NamedFile settings) {
        var consensus = MarksTable.read(marks.name(), marks.content())
                .consensus(SettingsFile.read(settings.name(), settings.content()));
        return new String(Reference.of(consensus).csv(), StandardCharsets.UTF_8);
    }

    private static String unzipped(byte[] workbook) throws IOException {
        var text = new StringBuilder();
        try (var zip = new ZipInputStream(new ByteArrayInputStream(workbook))) {
            while (zip.getNextEntry() != null) {
                text.append(new String(zip.readAllBytes(), StandardCharsets.UTF_8));
            }
        }
        return text.toString();
    }
}
