package org.fiducia.core.formats.zip;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.fiducia.core.BadInputException;

/** Unpacks a zip safely: it writes only plain files, only inside one folder, and only up to a size limit. */
public final class ZipFiles {
    private static final Set<String> CLUTTER = Set.of("__MACOSX", "Thumbs.db", "desktop.ini");
    private static final int MAX_FOLDER_DEPTH = 30;
    private static final int MAX_NAME_LENGTH = 120;

    private final String zipName;
    private final Path folder;
    private final Limits limits;
    private final List<Path> files = new ArrayList<>();
    private final List<Path> created = new ArrayList<>();

    /** The most that one zip may hold once it is unpacked. */
    public record Limits(int files, long bytes) {
        /** The whole PTB database is 1,700 files and 1.7 GB. */
        public static final Limits USUAL = new Limits(50_000, 4L << 30);
    }

    private ZipFiles(String zipName, Path folder, Limits limits) {
        this.zipName = zipName;
        this.folder = folder.toAbsolutePath().normalize();
        this.limits = limits;
    }

    /** Whether the file is a zip of files, and not a workbook, which is a zip too. */
    public static boolean isArchive(Path file) {
        try (var in = Files.newInputStream(file)) {
            if (!Arrays.equals(in.readNBytes(4), new byte[] {'P', 'K', 3, 4})) {
                return false;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        try (var zip = open(file)) {
            return zip.getEntry("[Content_Types].xml") == null;
        } catch (IOException reportedByExtract) {
            return true;
        }
    }

    /** Whether a file or folder of that name is one that operating systems leave behind, or is hidden. */
    public static boolean isClutter(String name) {
        return CLUTTER.contains(name) || (name.startsWith(".") && !name.equals(".") && !name.equals(".."));
    }

    public static List<Path> extract(Path zip, Path folder) {
        return extract(zip, folder, Limits.USUAL);
    }

    /** Returns the files that were written. Nothing is overwritten, and nothing remains of a refused zip. */
    public static List<Path> extract(Path zip, Path folder, Limits limits) {
        var unpacking = new ZipFiles(String.valueOf(zip.getFileName()), folder, limits);
        try {
            unpacking.unpackOrUndo(zip);
            return List.copyOf(unpacking.files);
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw new BadInputException(unpacking.zipName + ": this zip is damaged, is cut off or has a password.", e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ZipFile open(Path zip) throws IOException {
        try {
            return new ZipFile(zip.toFile());
        } catch (ZipException namesAreNotUtf8) {
            return new ZipFile(zip.toFile(), Charset.forName("IBM437"));
        }
    }

    private void unpackOrUndo(Path file) throws IOException {
        try (var zip = open(file)) {
            var entries = zip.stream()
                    .filter(ZipFiles::isWanted)
                    .limit(limits.files() + 1L)
                    .toList();
            refuseIf(entries.size() > limits.files(), "a zip can hold at most " + limits.files() + " files");
            refuseIf(
                    entries.stream()
                                    .mapToDouble(entry -> Math.max(0, entry.getSize()))
                                    .sum()
                            > (double) limits.bytes(),
                    "a zip can unpack to at most " + (limits.bytes() >> 20) + " MB");
            for (var entry : entries) {
                try (var in = zip.getInputStream(entry)) {
                    copy(in, entry, target(entry));
                }
            }
        } catch (IOException | RuntimeException e) {
            for (int i = created.size() - 1; i >= 0; i--) {
                Files.deleteIfExists(created.get(i));
            }
            throw e;
        }
    }

    private static boolean isWanted(ZipEntry entry) {
        return !entry.isDirectory()
                && !entry.getName().endsWith("\\")
                && parts(entry).stream().noneMatch(ZipFiles::isClutter);
    }

    private static List<String> parts(ZipEntry entry) {
        return List.of(entry.getName().split("[/\\\\]", -1));
    }

    private Path target(ZipEntry entry) throws IOException {
        var parts = parts(entry);
        var outside = "the entry \"" + entry.getName() + "\" would be written outside the zip's own folder";
        refuseIf(parts.contains("..") || parts.get(0).isEmpty() || parts.get(0).matches("[A-Za-z]:.*"), outside);
        refuseIf(
                parts.size() > MAX_FOLDER_DEPTH || parts.stream().anyMatch(part -> part.length() > MAX_NAME_LENGTH),
                "the name of an entry is too long");
        Path target;
        try {
            target = folder.resolve(String.join("/", parts)).normalize();
        } catch (InvalidPathException e) {
            throw new BadInputException(zipName + ": \"" + entry.getName() + "\" cannot be a file's name here.", e);
        }
        refuseIf(!target.startsWith(folder) || target.equals(folder), outside);
        makeFolder(target.resolveSibling(""), entry);
        refuseIfTaken(target, entry);
        return target;
    }

    private void makeFolder(Path path, ZipEntry entry) throws IOException {
        if (path.equals(folder)) {
            Files.createDirectories(path);
            return;
        }
        makeFolder(path.resolveSibling(""), entry);
        if (!Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            refuseIfTaken(path, entry);
            created.add(Files.createDirectory(path));
        }
    }

    /** Refuses an entry that is larger than it declared, since the limit was checked against the declared sizes. */
    private void copy(InputStream in, ZipEntry entry, Path target) throws IOException {
        var checksum = new CRC32();
        var buffer = new byte[1 << 16];
        long written = 0;
        try (var out = Files.newOutputStream(target, StandardOpenOption.CREATE_NEW)) {
            created.add(target);
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                written += count;
                refuseIf(written > entry.getSize(), "the entry \"" + entry.getName() + "\" is larger than it claims");
                checksum.update(buffer, 0, count);
                out.write(buffer, 0, count);
            }
        }
        refuseIf(checksum.getValue() != entry.getCrc(), "the entry \"" + entry.getName() + "\" is damaged");
        files.add(target);
    }

    private void refuseIfTaken(Path path, ZipEntry entry) {
        refuseIf(
                Files.exists(path, LinkOption.NOFOLLOW_LINKS), "the name \"" + entry.getName() + "\" is already taken");
    }

    private void refuseIf(boolean condition, String cause) {
        if (condition) {
            throw new BadInputException(zipName + ": " + cause + ".");
        }
    }
}
