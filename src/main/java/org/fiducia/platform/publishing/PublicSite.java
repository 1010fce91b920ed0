package org.fiducia.platform.publishing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.ScratchFolder;

/** A published release as a page and its files, which link to each other by their names alone. */
public record PublicSite(List<PublicFile> files) {
    public static final String PAGE = "index.html";

    public PublicFile file(String name) {
        return files.stream()
                .filter(file -> file.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("file"));
    }

    /** Writes a zip of the folder that a web host can serve, with checksums for {@code sha256sum -c}. A failure leaves the zip unfinished. */
    public void export(OutputStream out) throws IOException {
        var zip = new ZipOutputStream(out);
        zip.setLevel(Deflater.BEST_SPEED);
        var checksums = new StringBuilder();
        try (var scratch = new ScratchFolder()) {
            var copy = scratch.path().resolve("file");
            for (var file : files) {
                try (var written = new BufferedOutputStream(Files.newOutputStream(copy))) {
                    file.content().writeTo(written);
                }
                checksums
                        .append(Sha256.of(Files.newInputStream(copy)))
                        .append("  ")
                        .append(file.name())
                        .append('\n');
                zip.putNextEntry(new ZipEntry(file.name()));
                Files.copy(copy, zip);
            }
        }
        zip.putNextEntry(new ZipEntry("SHA256SUMS"));
        zip.write(checksums.toString().getBytes(UTF_8));
        zip.close();
    }
}
