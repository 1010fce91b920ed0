package org.fiducia.core.formats.damage;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.AnnotationSet;
import org.fiducia.core.formats.annotation.AnnotationFiles;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.table.Column;
import org.fiducia.core.formats.table.Table;
import org.fiducia.core.formats.zip.ZipFiles;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;

/** Seeded cuts and corruptions. Any exception but a refusal fails; {@code -Dfiducia.damages=N} tries more. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamagedFilesTest {
    private static final int TRIES = Integer.getInteger("fiducia.damages", 25);
    private static final int HEAD_BYTES = 1200;
    private static final byte[] TELLING_BYTES = {0, -1, 127, -128, '0', '9', '-', '.', 'e', ' ', '\n', '<', '"', '/'};

    private static final Column QT = Column.named("qt_ms");

    private final Random random = new Random(2006);

    @TempDir
    Path folder;

    /** POI logs a stack trace for each damaged part that it meets. */
    @BeforeAll
    static void silencePoi() {
        ((Logger) LoggerFactory.getLogger("org.apache.poi")).setLevel(Level.OFF);
    }

    /** Without a checksum on the samples, a changed digit cannot be detected. */
    @ParameterizedTest
    @CsvSource({
        "wfdb/binformats.hea, binformats.hea, false",
        "wfdb/binformats.hea, binformats.d6, false",
        "wfdb/binformats.hea, binformats.d4, true",
        "wfdb/041s.hea, 041s.hea, false",
        "wfdb/041s.hea, 041s02.hea, false",
        "wfdb/test01_00s_skewframe.hea, test01_00s_skewframe.hea, false",
        "wfdb/test01_00s.hea, test01_00s.dat, true",
        "wfdb/flacformats.hea, flacformats.hea, false",
        "wfdb/flacformats.hea, flacformats.d1, true",
        "scp/Example.scp, Example.scp, true",
        "dicom/Example.dcm, Example.dcm, false",
        "aecg/minimum_aecg.xml, minimum_aecg.xml, false",
        "ge-muse/example1.xml, example1.xml, false",
        "philips-sierra/129DYPRG.XML, 129DYPRG.XML, false",
    })
    void aPublicRecording(String name, String damaged, boolean checksummed) throws IOException {
        var original = PublicData.path("formats/" + name);
        var family = original.getFileName().toString().substring(0, 4);
        try (var siblings = Files.list(original.getParent())) {
            for (var file : siblings.filter(
                            each -> each.getFileName().toString().startsWith(family))
                    .toList()) {
                Files.write(folder.resolve(file.getFileName()), Files.readAllBytes(file));
            }
        }
        damageRecording(folder.resolve(original.getFileName()), folder.resolve(damaged), checksummed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"r.edf", "r.xml"})
    void aWrittenRecording(String name) throws IOException {
        var file = written(name);

        damageRecording(file, file, false);
    }

    /** Text cut at the end of a row is a shorter table, and cut within the last number it gives a warning. */
    @Test
    void aSignalTable() throws IOException {
        var file = written("r.csv");
        var whole = SignalFiles.read(file);
        var content = Files.readAllBytes(file);
        for (int i = 0; i < TRIES; i++) {
            Files.write(file, cut(content));
            unlessRefused(() -> SignalFiles.read(file)).ifPresent(read -> {
                int sound =
                        read.sampleCount() - SignalFiles.open(file).warnings().size();
                assertThat(read.slice(0, sound)).isEqualTo(whole.slice(0, sound));
            });
            Files.write(file, corrupted(content, 3));
            unlessRefused(() -> SignalFiles.read(file));
        }
    }

    @Test
    void annotations() throws IOException {
        var beats = AnnotationFiles.readWfdb(PublicData.path("qtdb/sel100.q1c"));
        var wfdb = Files.write(folder.resolve("r.ref"), AnnotationFiles.toWfdb(beats, 250, 1));
        var sets = List.of(new AnnotationSet("A", Optional.of("II"), beats.subList(0, 2)));
        var aecg = Files.write(
                folder.resolve("marked.xml"), AnnotationFiles.toAecg(SignalFiles.read(written("r.csv")), sets));

        damage(wfdb, () -> AnnotationFiles.readWfdb(wfdb), false);
        damage(aecg, () -> AnnotationFiles.readAecg(aecg), false);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aWorkbook(boolean xlsx) throws IOException {
        var out = new ByteArrayOutputStream();
        try (var workbook = WorkbookFactory.create(xlsx)) {
            if (workbook instanceof XSSFWorkbook dated) {
                // The current date would compress to another length, and shift the position of every damage.
                dated.getProperties().getCoreProperties().setCreated(Optional.of(Date.from(Instant.EPOCH)));
            }
            var sheet = workbook.createSheet();
            sheet.createRow(0).createCell(0).setCellValue("qt_ms");
            sheet.createRow(1).createCell(0).setCellValue(412.5);
            workbook.write(out);
        }
        var file = Files.write(folder.resolve("marks"), out.toByteArray());

        damage(file, () -> firstColumn(Table.read(file, List.of(QT))), xlsx);
    }

    @Test
    void aZip() throws IOException {
        var zip = folder.resolve("upload.zip");
        try (var out = new ZipOutputStream(Files.newOutputStream(zip))) {
            out.putNextEntry(new ZipEntry("a/r.csv"));
            out.write(Files.readAllBytes(written("r.csv")));
        }

        damage(
                zip,
                () -> ZipFiles.extract(zip, folder.resolve("out" + random.nextLong())).stream()
                        .map(file -> file.toFile().length())
                        .toList(),
                false);
    }

    /** A warning counts as having reported the damage. */
    private void damageRecording(Path main, Path damaged, boolean checksummed) throws IOException {
        var usualWarnings = SignalFiles.open(main).warnings();
        var whole = SignalFiles.read(main);
        damage(
                damaged,
                () -> {
                    var source = SignalFiles.open(main);
                    var read = source.readAll();
                    var samples = usualWarnings.containsAll(source.warnings()) ? read : whole;
                    return samples.leads().stream()
                            .map(lead -> Arrays.hashCode(lead.millivolts()))
                            .toList();
                },
                checksummed);
    }

    private <T> void damage(Path file, Supplier<T> reading, boolean checksummed) throws IOException {
        var content = Files.readAllBytes(file);
        T whole = reading.get();
        boolean header = file.toString().endsWith(".hea");
        for (int i = 0; i < TRIES; i++) {
            // A header's fields are optional from the right, so one that is cut in its last line is still a header.
            Files.write(file, cut(content));
            unlessRefused(reading).filter(read -> !header).ifPresent(same(whole, "cut " + i));
            // Two changes can cancel in a checksum that is a plain sum.
            Files.write(file, corrupted(content, checksummed ? 1 : 3));
            unlessRefused(reading).filter(read -> checksummed).ifPresent(same(whole, "corruption " + i));
        }
    }

    private static <T> Consumer<T> same(T whole, String damage) {
        return read -> assertThat(read).as(damage).isEqualTo(whole);
    }

    private static <T> Optional<T> unlessRefused(Supplier<T> reading) {
        try {
            return Optional.of(reading.get());
        } catch (BadInputException refusal) {
            assertThat(refusal.getMessage()).contains(": ").doesNotContain("Exception", "java.");
            return Optional.empty();
        }
    }

    private static List<String> firstColumn(Table table) {
        table.require(QT);
        return table.rows().stream().map(row -> row.text(QT)).toList();
    }

    private byte[] cut(byte[] content) {
        return Arrays.copyOf(content, place(content));
    }

    private byte[] corrupted(byte[] content, int mostBytes) {
        var corrupted = content.clone();
        for (int count = 1 + random.nextInt(mostBytes); count > 0; count--) {
            corrupted[place(content)] = random.nextBoolean()
                    ? (byte) random.nextInt()
                    : TELLING_BYTES[random.nextInt(TELLING_BYTES.length)];
        }
        return corrupted;
    }

    /** Half of the positions are near the start of the file, where lengths and counts are. */
    private int place(byte[] content) {
        return random.nextInt(random.nextBoolean() ? content.length : Math.min(content.length, HEAD_BYTES));
    }

    private Path written(String name) {
        var gapped = random.doubles(53, -2, 2).toArray();
        Arrays.fill(gapped, 10, 20, Double.NaN);
        var leads = List.of(new Lead("I", random.doubles(53, -2, 2).toArray()), new Lead("II", gapped));
        SignalFiles.write(new Recording(250, leads), folder.resolve(name));
        return folder.resolve(name);
    }
}
