package org.fiducia.platform.privacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fiducia.platform.database.schema.Tables.SCAN;
import static org.fiducia.testing.TestPlatform.service;

import java.awt.Color;
import java.awt.Point;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.fiducia.core.paper.Basis;
import org.fiducia.core.paper.Digitizer;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.core.paper.PageFacts;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.print.PrintSettings;
import org.fiducia.core.paper.print.Wear;
import org.fiducia.platform.jobs.JobRunner;
import org.fiducia.platform.scans.Provenance;
import org.fiducia.platform.scans.Scan;
import org.fiducia.platform.scans.ScanImports;
import org.fiducia.platform.scans.ScanReviews;
import org.fiducia.platform.scans.ScanStore;
import org.fiducia.platform.scans.Scans;
import org.fiducia.platform.scans.Tracing;
import org.fiducia.platform.studies.Role;
import org.fiducia.testing.TestScans;
import org.jooq.DSLContext;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PatientIdentitiesTest {
    private static final HeaderText CONFIRMED =
            new HeaderText("QX-4471", "Zebedee Quux", "1950-02-03", "M", "", 402.0, null, null, null);
    private static final PrintSettings WITH_HEADER =
            TestScans.STRIP.withDpi(200).withScale(50, 10).withHeader(List.of("ID: QX-4471", "Name: Zebedee Quux"));

    private final TestScans paper = new TestScans(2);
    private final PatientIdentities identities = service(PatientIdentities.class);
    private final DSLContext sql = service(DSLContext.class);

    @Test
    void aHeaderIsReadOnlyWhenAskedForAndExportedOnlyOnceConfirmed() throws IOException {
        var unasked = paper.digitized("a.png", TestScans.page(21, WITH_HEADER));
        long scanId = paper.upload("b.png", TestScans.page(22, WITH_HEADER), new ScanImports.Options(null, true, false))
                .get(0)
                .scanId();
        paper.awaitJobs();
        var recording = paper.accept(paper.scan(scanId));

        assertThat(identities.header(paper.coordinator, paper.id, unasked.id())).isEmpty();
        assertThat(identities
                        .header(paper.coordinator, paper.id, scanId)
                        .orElseThrow()
                        .text())
                .extracting(HeaderText::id, HeaderText::name, HeaderText::speedMmPerS)
                .containsExactly("QX-4471", "Zebedee Quux", 50.0);
        assertThat(paper.scan(scanId).headerToConfirm()).isTrue();
        assertThat(export().get("identities.csv"))
                .contains("b.png", "unconfirmed")
                .doesNotContain("QX-4471");

        identities.confirm(paper.coordinator, paper.id, scanId, CONFIRMED);
        service(Scans.class).digitizeAgain(paper.coordinator, paper.id, List.of(scanId));
        paper.awaitJobs();

        assertThat(export().get("identities.csv")).contains(",confirmed,QX-4471,Zebedee Quux,1950-02-03,M,,402");
        assertThat(export().get("signals/" + recording.pseudonym() + ".csv")).startsWith("time_s,II");
    }

    @Test
    void identifyingTextStaysInTwoTablesOutOfOthersReachUntilItIsErased() {
        var scan = paper.digitized("Zebedee Quux.png", TestScans.page(23, WITH_HEADER));
        identities.confirm(
                paper.coordinator,
                paper.id,
                scan.id(),
                new HeaderText("ZZ-9", "Zebedee Quux-Erasable", "", "", "", null, null, null, null));
        paper.pick(paper.accept(scan), 2_000);
        paper.study.open().mark(0, 0, 1).close();
        long releaseId = paper.study.release().id();
        var developer = paper.study.add("Developer", Role.DEVELOPER);

        assertThat(tablesHolding("Zebedee Quux.png")).containsExactly("scan");
        assertThat(tablesHolding("Quux-Erasable")).containsExactly("scan_header");
        assertThat(developer
                        .api()
                        .get("releases/" + releaseId + "/reference.csv")
                        .text())
                .contains(scan.pseudonym())
                .doesNotContain("Zebedee");
        for (var person : List.of(developer, paper.study.referees.get(0))) {
            assertThat(List.of("scans", "scans/" + scan.id(), "scans/" + scan.id() + "/picture", "identities.zip"))
                    .allSatisfy(route -> assertThat(person.api()
                                    .get("studies/" + paper.id + "/" + route)
                                    .status())
                            .isEqualTo(403));
        }

        assertThat(identities.erase(paper.coordinator, paper.id, scan.id())).isTrue();

        assertThat(tablesHolding("Zebedee Quux.png")).isEmpty();
        assertThat(tablesHolding("Quux-Erasable")).isEmpty();
        assertThatThrownBy(() -> identities.confirm(paper.coordinator, paper.id, scan.id(), CONFIRMED))
                .hasMessageContaining("erased");
    }

    @ParameterizedTest
    @ValueSource(doubles = {4, 90})
    void erasingMasksAHeaderThatWasNeverReadAndThePageCanStillBeDigitized(double tiltDegrees) {
        var settings = WITH_HEADER.withWear(new Wear(tiltDegrees, 0, 0, 0, false, 1));
        var scan = paper.digitized("a.png", TestScans.page(24, settings));
        var before = paper.accept(scan);
        var withHeader = Digitizer.picture(service(ScanStore.class).content(scan.id()), 0);
        var otherName = Digitizer.picture(
                TestScans.page(24, settings.withHeader(List.of("#########", "##################"))), 0);

        identities.erase(paper.coordinator, paper.id, scan.id());

        var masked = Digitizer.picture(service(ScanStore.class).content(scan.id()), 0);
        var headerPixels = IntStream.range(0, masked.getWidth() * masked.getHeight())
                .mapToObj(i -> new Point(i % masked.getWidth(), i / masked.getWidth()))
                .filter(at -> withHeader.getRGB(at.x, at.y) != otherName.getRGB(at.x, at.y))
                .toList();
        assertThat(headerPixels.size()).isGreaterThan(2_000);
        assertThat(headerPixels.stream()
                        .filter(at -> masked.getRGB(at.x, at.y) != -1)
                        .count())
                .isZero();

        service(Scans.class).digitizeAgain(paper.coordinator, paper.id, List.of(scan.id()));
        paper.awaitJobs();
        var after = paper.accept(scan);
        assertThat(after.durationMs())
                .as("at 50 mm/s, though the page no longer says so")
                .isCloseTo(before.durationMs(), within(20.0));
        assertThat(service(ScanReviews.class).recordingsOf(paper.coordinator, paper.id, scan.id()))
                .extracting(Provenance::masked)
                .containsExactly(false, true);
    }

    @Test
    void maskingAHeaderOnATiltedPageSparesTheTrace() {
        var file = TestScans.page(25, WITH_HEADER.withWear(new Wear(6, 0, 0, 0, false, 1)));
        var settings = DigitizerSettings.AUTOMATIC.withHeader(true, null);
        var tracing = Tracing.of(Digitizer.digitize(file, settings).get(0), settings);

        var masked = PaperMask.apply(Digitizer.picture(file, 0), tracing, 0);

        var trace = tracing.leads().get(0).trace().get(0);
        assertThat(IntStream.range(0, trace.size() / 2)
                        .map(i -> masked.getRGB(
                                (int) Math.round(trace.get(2 * i)), (int) Math.round(trace.get(2 * i + 1))))
                        .filter(rgb -> rgb == Color.WHITE.getRGB())
                        .count())
                .isLessThan(trace.size() / 200);
    }

    @Test
    void anAcceptedPageCanBeErasedThoughItsLatestRunCameToNothing() {
        var scan = paper.digitized("Yorick Cancelled.png", TestScans.strip(26));
        paper.accept(scan);
        TestScans.stopJobs();
        try {
            service(Scans.class).digitizeAgain(paper.coordinator, paper.id, List.of(scan.id()));
            service(Scans.class).cancel(paper.coordinator, paper.id, List.of(scan.id()));
        } finally {
            service(JobRunner.class).start();
        }

        assertThat(identities.erase(paper.coordinator, paper.id, scan.id())).isTrue();

        assertThat(paper.scan(scan.id()).fileName()).isNull();
    }

    @Test
    void writingThatErasingLeftIsMaskedByARegionWhichOutlastsATemplate() {
        var scan = paper.digitized("a.png", TestScans.strip(27));
        var spot = paper.draft(scan).tracing().leads().get(0).mapping().pixelAt(5_000, -0.8);
        var region = new PixelBox(spot.x() - 40, spot.y() - 6, spot.x() + 40, spot.y() + 6);
        identities.erase(paper.coordinator, paper.id, scan.id());
        assertThat(isWhite(scan, spot)).as("grid, near the trace").isFalse();

        paper.correct(scan, settings -> settings.withHeader(false, region));
        service(Scans.class).apply(paper.coordinator, paper.id, List.of(scan.id()), null, true);
        paper.awaitJobs();
        identities.erase(paper.coordinator, paper.id, scan.id());

        assertThat(isWhite(scan, spot)).isTrue();
        assertThat(identities.header(paper.coordinator, paper.id, scan.id())).isEmpty();
    }

    @Test
    void aBatchCanLoseItsCorrectionsAndHaveItsHeadersReadLater() {
        var scan = paper.digitized("a.png", TestScans.page(28, WITH_HEADER));
        paper.correct(scan, settings -> settings.withLayout(null, List.of("V2")));

        service(Scans.class).apply(paper.coordinator, paper.id, List.of(scan.id()), null, true);
        paper.awaitJobs();

        assertThat(paper.draft(scan).tracing().leads().get(0).lead()).isEqualTo("II");
        assertThat(identities
                        .header(paper.coordinator, paper.id, scan.id())
                        .orElseThrow()
                        .text()
                        .id())
                .isEqualTo("QX-4471");
    }

    @Test
    void neitherAGuessNorOnePagesSettingIsKnownOfAReport() {
        var stated = new PageFacts.Setting(25, Basis.TEXT);

        assertThat(knownSpeed(stated, new PageFacts.Setting(25, Basis.PULSE))).contains(25.0);
        assertThat(knownSpeed(stated, new PageFacts.Setting(50, Basis.TEXT))).isEmpty();
        assertThat(knownSpeed(new PageFacts.Setting(25, Basis.WAVES))).isEmpty();
    }

    @Test
    void aPagesGainIsNotKnownOfLeadsThatArePrintedAtHalfOfIt() {
        var whole = Tracing.of(
                Digitizer.digitize(TestScans.strip(29), DigitizerSettings.AUTOMATIC)
                        .get(0),
                DigitizerSettings.AUTOMATIC);
        var halfGain = DigitizerSettings.AUTOMATIC.withCalibration(null, 5.0);
        var halved = Tracing.of(
                        Digitizer.digitize(TestScans.strip(29), halfGain).get(0), halfGain)
                .leads();
        var mixed = new Tracing("", 1, whole.pages(), halved, List.of(), List.of(), List.of(), 500, List.of());

        assertThat(whole.knownGain()).contains(10.0);
        assertThat(mixed.knownGain()).isEmpty();
        assertThat(mixed.millivoltsPerMm(halved.get(0))).isCloseTo(0.2, within(0.002));
    }

    private static Optional<Double> knownSpeed(PageFacts.Setting... speeds) {
        var pages = Stream.of(speeds)
                .map(speed -> new PageFacts(0, 1, 1, null, null, null, speed, null))
                .toList();
        return new Tracing("", 1, pages, List.of(), List.of(), List.of(), List.of(), 500, List.of()).knownSpeed();
    }

    private static boolean isWhite(Scan scan, Pixel around) {
        var picture = Digitizer.picture(service(ScanStore.class).content(scan.id()), 0);
        return IntStream.range(-30, 30)
                .allMatch(x -> picture.getRGB((int) around.x() + x, (int) around.y()) == Color.WHITE.getRGB());
    }

    /** In any column, as text or as bytes. */
    private List<String> tablesHolding(String text) {
        var hex = HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_8));
        return SCAN.getSchema().getTables().stream()
                .filter(table -> !List.of("signal_chunk", "scan_content").contains(table.getName()))
                .filter(table -> sql.fetchExists(
                        table.as("t"),
                        DSL.condition("t::text like ? or t::text like ?", "%" + text + "%", "%" + hex + "%")))
                .map(Table::getName)
                .toList();
    }

    private Map<String, String> export() throws IOException {
        var files = new HashMap<String, String>();
        try (var zip = new ZipInputStream(new ByteArrayInputStream(paper.study
                .coordinator
                .api()
                .get("studies/" + paper.id + "/identities.zip")
                .bytes()))) {
            for (var entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                files.put(entry.getName(), new String(zip.readAllBytes(), StandardCharsets.UTF_8));
            }
        }
        return files;
    }
}
