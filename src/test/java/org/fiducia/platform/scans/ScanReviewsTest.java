package org.fiducia.platform.scans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.fiducia.testing.TestPlatform.service;
import static org.fiducia.testing.TestScans.strip;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fiducia.core.paper.Digitization;
import org.fiducia.core.paper.Digitizer;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.core.paper.LeadHint;
import org.fiducia.core.paper.print.PageStyle;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.recordings.StoredRecording;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.StudyProfile;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.platform.work.Progress;
import org.fiducia.testing.TestScans;
import org.junit.jupiter.api.Test;

class ScanReviewsTest {
    private final TestScans paper = new TestScans(2);
    private final ScanReviews reviews = service(ScanReviews.class);
    private final Scans scans = service(Scans.class);

    @Test
    void anAcceptedScanIsARecordingThatKeepsWhereItCameFrom() {
        var file = strip(11);
        var scan = paper.digitized("Jane Doe.png", file);
        var anchor = paper.draft(scan).tracing().leads().get(0).mapping().pixelAt(4_000, 0.6);

        paper.correct(scan, settings -> settings.withAnchor("II", anchor));
        var recording = paper.accept(scan);

        var signal = paper.signal(recording);
        assertThat(IntStream.rangeClosed(1_995, 2_005)
                        .mapToDouble(signal.leads().get(0)::millivoltsAt)
                        .max()
                        .orElseThrow())
                .as("the trace passes the anchor")
                .isCloseTo(0.6, within(0.15));
        assertThat(recording.name()).isEqualTo(scan.pseudonym());
        var source = paper.study
                .coordinator
                .api()
                .get("studies/" + paper.id + "/scans/" + scan.id() + "/provenance")
                .json()
                .get(0);
        assertThat(List.of("sha256", "digitizer_version", "accepted_by"))
                .map(key -> source.get(key).asText())
                .containsExactly(Sha256.of(file), Digitizer.VERSION, "Coordinator");
        assertThat(source.at("/settings/hints/0/anchors/0/x").asDouble()).isEqualTo(anchor.x());
    }

    @Test
    void digitizingAgainMakesANewRecordingAndMovesNoMark() {
        var scan = paper.digitized("a.png", strip(12));
        var first = paper.accept(scan);
        var samples = paper.signal(first);
        paper.pick(first, 4_000);
        var marks = paper.study.open().mark(0, 0, 2).consensus().beats();

        reviews.reopen(paper.coordinator, paper.id, scan.id());
        assertThat(paper.accept(scan)).as("nothing was changed").isEqualTo(first);
        reviews.reopen(paper.coordinator, paper.id, scan.id());
        paper.correct(scan, settings -> settings.withCalibration(50.0, null));
        var second = paper.accept(scan);

        assertThat(second.name()).isEqualTo(first.name() + "-2");
        assertThat(second.durationMs()).isCloseTo(first.durationMs() / 2, within(10.0));
        assertThat(paper.signal(first)).isEqualTo(samples);
        assertThat(paper.study.consensus().beats()).isEqualTo(marks);
        assertThat(scans.remove(paper.coordinator, paper.id, List.of(scan.id())))
                .isZero();

        assertThat(reviews.outdatedRecordings(paper.coordinator, paper.id)).containsExactly(first.id());
        reviews.reopen(paper.coordinator, paper.id, scan.id());
        reviews.reject(paper.coordinator, paper.id, scan.id(), "Another patient's");
        assertThat(reviews.outdatedRecordings(paper.coordinator, paper.id))
                .containsExactlyInAnyOrder(first.id(), second.id());
    }

    @Test
    void theWorstComesFirstAndOnlyTheBetterAreAcceptedInBulk() {
        var good = paper.digitized("good.png", strip(13));
        var spoilt = paper.digitized("spoilt.png", strip(14));
        var mapping = paper.draft(spoilt).tracing().leads().get(0).mapping();
        paper.correct(
                spoilt,
                settings -> settings.withHints(List.of(new LeadHint(
                        "II",
                        IntStream.range(1, 30)
                                .mapToObj(i -> mapping.pixelAt(300 * i, -0.7))
                                .toList(),
                        null))));

        assertThat(paper.all()).extracting(Scan::id).containsExactly(spoilt.id(), good.id());
        assertThat(reviews.acceptAbove(paper.coordinator, paper.id, good.quality(), Progress.IGNORED))
                .isEqualTo(1);
        assertThatThrownBy(() -> reviews.reject(paper.coordinator, paper.id, spoilt.id(), " "))
                .hasMessage("The reason cannot be empty.");
        reviews.reject(paper.coordinator, paper.id, spoilt.id(), "Torn");
        assertThat(paper.all())
                .extracting(Scan::state, Scan::note)
                .containsExactly(tuple(ScanState.REJECTED, "Torn"), tuple(ScanState.ACCEPTED, ""));
    }

    @Test
    void aPageWhoseGainIsOnlyAssumedIsNotAcceptedInBulkUntilItIsConfirmed() {
        var scan = paper.digitized(
                "a.png",
                TestScans.page(
                        41,
                        TestScans.STRIP.withStyle(PageStyle.USUAL.withCalibration(PageStyle.PulseSide.NONE, false))));
        assertThat(reviews.acceptAbove(paper.coordinator, paper.id, 0, Progress.IGNORED))
                .isZero();

        paper.correct(scan, settings -> settings.withCalibration(25.0, 10.0));

        assertThat(reviews.acceptAbove(paper.coordinator, paper.id, Digitization.GOOD, Progress.IGNORED))
                .isEqualTo(1);
    }

    @Test
    void whatIsStaleOrUnsoundChangesNothing() {
        var scan = paper.digitized("a.png", strip(15));
        var api = paper.study.coordinator.api();
        var path = "studies/" + paper.id + "/scans/" + scan.id();
        var revision = "{'revision': " + scan.revision() + ", 'settings': ";
        var refusals = Map.of(
                "{'gain_mm_per_mv': 0}", "The gain must be",
                "{'layout': '5x5'}", "is not a layout",
                "{'speed': 25}", "check speed",
                "{'grid': {'mode': 'rectangle'}}", "check grid",
                "{'hints': [{'lead': 'II'}]}", "check hints",
                "{'hints': [{'lead': 'II', 'anchors': [{'x': -900, 'y': 5}]}]}", "outside lead II");

        refusals.forEach((settings, sentence) -> assertThat(api.put(path + "/settings", revision + settings + "}")
                        .json()
                        .get("detail")
                        .asText())
                .contains(sentence));
        assertThat(paper.scan(scan.id())).isEqualTo(scan);

        assertThat(api.put(path + "/settings", revision + "{'lead_names': ['V5']}}")
                        .json()
                        .at("/tracing/signal/0/name")
                        .asText())
                .isEqualTo("V5");
        assertThat(api.put(path + "/settings", revision + "{}}").status()).isEqualTo(409);
        assertThat(api.send("POST", path + "/acceptance", "application/json", "{\"revision\": " + scan.revision() + "}")
                        .status())
                .isEqualTo(409);
    }

    @Test
    void aTemplateCarriesAMachinesSettingsButNoAnchorToABatchAndToUploads() {
        var first = paper.digitized("a.png", strip(16));
        var second = paper.digitized("b.png", strip(17));
        var anchor = paper.draft(first).tracing().leads().get(0).mapping().pixelAt(4_000, 0);
        paper.correct(
                first,
                settings -> settings.withLayout(null, List.of("V2"))
                        .withCalibration(50.0, 20.0)
                        .withAnchor("V2", anchor));
        var template = service(ScanTemplates.class).save(paper.coordinator, paper.id, first.id(), "Ward 3");

        scans.apply(paper.coordinator, paper.id, List.of(second.id()), template, false);
        var third =
                paper.scan(paper.upload("ward/c.png", strip(18), new ScanImports.Options(template.id(), false, true))
                        .get(0)
                        .scanId());
        paper.awaitJobs();

        assertThat(List.of(second, third))
                .map(scan -> paper.draft(scan).settings())
                .containsOnly(DigitizerSettings.AUTOMATIC
                        .withLayout(null, List.of("V2"))
                        .withCalibration(50.0, 20.0));
        assertThat(paper.accept(third))
                .extracting(StoredRecording::name, StoredRecording::leadNames)
                .containsExactly("ward/c", List.of("V2"));
        assertThatThrownBy(() -> service(ScanTemplates.class)
                        .get(paper.study.referees.get(0).actor(), template.id()))
                .isInstanceOf(Refusal.class);
    }

    @Test
    void aReleasedHeartbeatIsHiddenFromWhoeverMarksItAgainInANewDigitization() {
        var scan = paper.digitized("a.png", strip(19));
        paper.pick(paper.accept(scan), 4_000);
        paper.study.open().mark(0, 0, 1).close();
        long releaseId = paper.study.release().id();
        service(Studies.class)
                .update(paper.coordinator, paper.id, new StudyProfile("Open", "", true), StudySettings.DEFAULT, "");
        var referee = paper.study.referees.get(0).api();
        assertThat(referee.get("releases/" + releaseId + "/reference.csv").status())
                .isEqualTo(200);

        reviews.reopen(paper.coordinator, paper.id, scan.id());
        paper.correct(scan, settings -> settings.withCalibration(null, 20.0));
        paper.pick(paper.accept(scan), 4_000);
        paper.study.open();

        assertThat(referee.get("releases/" + releaseId + "/reference.csv").status())
                .isEqualTo(403);
    }
}
