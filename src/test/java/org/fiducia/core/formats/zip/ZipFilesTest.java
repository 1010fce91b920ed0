package org.fiducia.core.formats.zip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fiducia.core.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ZipFilesTest {
    private static final int ENTRY_BYTES = 100_000;

    @TempDir
    Path folder;

    @TempDir
    Path around;

    @Test
    void filesAreUnpackedWithoutClutter() throws IOException {
        var zip = zip("a/1.hea", "b\\2.hea", "__MACOSX/a/._1.hea", "a/.DS_Store");

        assertThat(ZipFiles.isArchive(zip)).isTrue();
        assertThat(ZipFiles.extract(zip, out())).containsExactly(out().resolve("a/1.hea"), out().resolve("b/2.hea"));
        assertThat(out().resolve("b/2.hea")).hasSize(ENTRY_BYTES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"../escaped", "a/../../escaped", "..\\escaped", "C:\\escaped"})
    void nothingIsWrittenOutsideOrLeftBehind(String name) throws IOException {
        var zip = zip("a/first", name);

        assertThatThrownBy(() -> ZipFiles.extract(zip, out())).hasMessageContaining("outside");
        assertThat(out()).isEmptyDirectory();
        assertThat(around.resolve("escaped")).doesNotExist();
    }

    @Test
    void sizeAndCountAreBounded() throws IOException {
        var zip = zip("1", "2");

        assertThatThrownBy(() -> ZipFiles.extract(zip, out(), new ZipFiles.Limits(1, 1 << 20)))
                .hasMessageContaining("at most 1 files");
        assertThatThrownBy(() -> ZipFiles.extract(zip, out(), new ZipFiles.Limits(2, ENTRY_BYTES)))
                .hasMessageContaining("can unpack to at most");
    }

    @Test
    void anEntryLargerThanItDeclaresIsRefused() throws IOException {
        var zip = zip("1");
        var bytes = ByteBuffer.wrap(Files.readAllBytes(zip)).order(ByteOrder.LITTLE_ENDIAN);
        int centralDirectory = bytes.getInt(bytes.limit() - 6);
        Files.write(zip, bytes.putInt(centralDirectory + 24, 10).array());

        assertThatThrownBy(() -> ZipFiles.extract(zip, out()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("larger than it claims");
    }

    private Path out() {
        return around.resolve("out");
    }

    private Path zip(String... names) throws IOException {
        var zip = folder.resolve("upload.zip");
        try (var out = new ZipOutputStream(Files.newOutputStream(zip))) {
            for (var name : names) {
                out.putNextEntry(new ZipEntry(name));
                out.write(new byte[ENTRY_BYTES]);
            }
        }
        return zip;
    }
}
