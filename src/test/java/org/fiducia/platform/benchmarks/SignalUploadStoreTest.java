package org.fiducia.platform.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fiducia.testing.TestPlatform.service;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.fiducia.core.formats.signal.SignalOptions;
import org.fiducia.core.formats.signal.VoltageUnit;
import org.fiducia.platform.recordings.UploadFolder;
import org.jooq.DSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SignalUploadStoreTest {
    private final SignalUploadStore uploads = service(SignalUploadStore.class);

    @TempDir
    Path sent;

    @TempDir
    Path restored;

    @Test
    void filesOfAnySizeComeBackWithTheirOptions() throws IOException {
        var large = new byte[9 << 20];
        new Random(1).nextBytes(large);
        Files.write(sent.resolve("large.dat"), large);
        Files.createFile(sent.resolve("empty.hea"));
        var options = SignalOptions.NONE
                .withRateHz(257.5)
                .withUnit(VoltageUnit.MICROVOLT)
                .withColumn("ch1", "II");

        long uploadId = uploads.add(sent, options).orElseThrow();

        assertThat(uploads.restore(uploadId, restored)).isEqualTo(options);
        assertThat(Files.mismatch(sent.resolve("large.dat"), restored.resolve("large.dat")))
                .isEqualTo(-1);
        assertThat(restored.resolve("empty.hea")).isEmptyFile();
    }

    @Test
    void filesThatTogetherExceedTheLimitAreNotKept() throws IOException {
        for (var name : List.of("a.dat", "b.dat")) {
            try (var sparse = new RandomAccessFile(sent.resolve(name).toFile(), "rw")) {
                sparse.setLength(UploadFolder.MAX_FILE_BYTES / 2 + 1);
            }
        }

        assertThat(uploads.add(sent, SignalOptions.NONE)).isEmpty();
    }

    @Test
    void filesAreKeptOnlyWhileTheQuotaHasRoom() throws IOException {
        Files.write(sent.resolve("a.dat"), new byte[(1 << 20) + 1]);

        assertThat(new SignalUploadStore(service(DSLContext.class), 1).addIfRoom(sent, SignalOptions.NONE))
                .isEmpty();
        assertThat(uploads.addIfRoom(sent, SignalOptions.NONE)).isPresent();
        assertThat(new SignalUploadStore(service(DSLContext.class), 1).isOverQuota())
                .isTrue();
    }
}
