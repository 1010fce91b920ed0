package org.fiducia.core.archive;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.fiducia.core.BadInputException;
import org.fiducia.core.provenance.ChainLink;
import org.fiducia.core.provenance.ReleaseCheck;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.core.provenance.SignOff;
import org.fiducia.core.provenance.Verification;

/** Verifies a downloaded release, using only its zip. */
public final class ArchiveCheck {
    /** The limit on a file that is read into memory. No release has a larger one. */
    private static final int MAX_FILE_BYTES = 256 << 20;

    private static final Pattern SUM = Pattern.compile("([0-9a-f]{64})  (.+)");

    private final ZipFile zip;
    private final List<String> alterations = new ArrayList<>();

    private ArchiveCheck(ZipFile zip) {
        this.zip = zip;
    }

    /** Throws {@link BadInputException} if the file is not a release's zip. */
    public static Verification of(Path file) throws IOException {
        try (var zip = new ZipFile(file.toFile())) {
            if (Stream.of(ChecksummedZip.SUMS, SignOffEntry.FILE, ReleaseArchive.CHAIN)
                    .allMatch(name -> zip.getEntry(name) == null)) {
                throw new BadInputException(file + ": this zip is not a Fiducia release.");
            }
            return new ArchiveCheck(zip).check(String.valueOf(file.getFileName()));
        } catch (ZipException e) {
            throw new BadInputException(file + ": this is not a zip, or it is damaged.", e);
        }
    }

    private Verification check(String name) throws IOException {
        checkSums();
        var last = lastLink();
        var entry = content(SignOffEntry.FILE).flatMap(ArchiveCheck::signOffEntry);
        if (entry.isEmpty()
                || !entry.get().contentHash().equals(last.contentHash())
                || !last.action().equals(SignOff.ACTION)) {
            alterations.add(SignOffEntry.FILE + " is not the sign-off that the audit chain ends with.");
        }
        var signOff = entry.flatMap(each -> SignOff.parse(each.detail())).orElse(new SignOff(0, new TreeMap<>()));
        alterations.addAll(ReleaseCheck.alterations(signOff, this::content));
        return new Verification(name, last.hash(), alterations);
    }

    private void checkSums() throws IOException {
        var listed = new TreeMap<String, String>();
        new String(content(ChecksummedZip.SUMS).orElse(new byte[0]), StandardCharsets.UTF_8)
                .lines()
                .map(SUM::matcher)
                .filter(Matcher::matches)
                .forEach(line -> listed.put(line.group(2), line.group(1)));
        for (var entry : zip.stream()
                .filter(each -> !each.isDirectory() && !each.getName().equals(ChecksummedZip.SUMS))
                .toList()) {
            var expected = listed.remove(entry.getName());
            if (expected == null) {
                alterations.add(entry.getName() + " is not in " + ChecksummedZip.SUMS + ".");
            } else if (!expected.equals(Sha256.of(zip.getInputStream(entry)))) {
                alterations.add(entry.getName() + " does not match its checksum.");
            }
        }
        listed.keySet()
                .forEach(name -> alterations.add(name + " is in " + ChecksummedZip.SUMS + ", but not in the zip."));
    }

    private ChainLink lastLink() throws IOException {
        var last = ChainLink.START;
        try (var rows = CsvReader.builder()
                .ofNamedCsvRecord(
                        new ByteArrayInputStream(content(ReleaseArchive.CHAIN).orElse(new byte[0])))) {
            for (var row : rows) {
                var link = new ChainLink(
                        Long.parseLong(row.getField("number")),
                        Instant.parse(row.getField("time")),
                        row.getField("action"),
                        row.getField("content_hash"),
                        row.getField("hash"));
                link.breakAfter(last).ifPresent(alterations::add);
                last = link;
            }
        } catch (CsvParseException | NumberFormatException | DateTimeException | NoSuchElementException e) {
            alterations.add(ReleaseArchive.CHAIN + " cannot be read after entry " + last.number() + ".");
        }
        return last;
    }

    private static Optional<SignOffEntry> signOffEntry(byte[] json) {
        try {
            var tree = ReleaseTerms.JSON.readTree(json);
            return Optional.of(new SignOffEntry(
                    tree.path("salt").asText(),
                    tree.path("actor").asText(),
                    tree.path("detail").asText(),
                    tree.path("reason").asText()));
        } catch (IOException notJson) {
            return Optional.empty();
        }
    }

    private Optional<byte[]> content(String name) {
        var entry = zip.getEntry(name);
        if (entry == null) {
            return Optional.empty();
        }
        try (var in = zip.getInputStream(entry)) {
            var content = in.readNBytes(MAX_FILE_BYTES + 1);
            if (content.length > MAX_FILE_BYTES) {
                throw new BadInputException(
                        name + " has more than " + (MAX_FILE_BYTES >> 20) + " MB, which is too large for a release.");
            }
            return Optional.of(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
