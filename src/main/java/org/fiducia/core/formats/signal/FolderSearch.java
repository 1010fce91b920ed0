package org.fiducia.core.formats.signal;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.fiducia.core.formats.fields.MeasuringLeadsFile;
import org.fiducia.core.formats.signal.Survey.PassedOver;
import org.fiducia.core.formats.wfdb.WfdbReader;
import org.fiducia.core.formats.zip.ZipFiles;

/** Searches a folder and its subfolders for recordings. */
final class FolderSearch extends SimpleFileVisitor<Path> {
    private final Path folder;
    private final List<FoundFile> candidates = new ArrayList<>();
    private final Set<Path> partsOfRecords = new HashSet<>();
    private final List<PassedOver> passedOver = new ArrayList<>();

    private record FoundFile(Path path, FileKind kind) {}

    private FolderSearch(Path folder) {
        this.folder = folder;
    }

    static Survey survey(Path folder) throws IOException {
        var search = new FolderSearch(folder);
        Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, search);
        return search.result();
    }

    @Override
    public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
        return !directory.equals(folder) && isClutter(directory)
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
        if (attributes.isRegularFile() && !isClutter(file)) {
            try {
                if (MeasuringLeadsFile.is(file)) {
                    return FileVisitResult.CONTINUE;
                }
                var kind = FileKind.of(file);
                candidates.add(new FoundFile(file, kind));
                if (kind == FileKind.WFDB) {
                    partsOfRecords.addAll(WfdbReader.parts(file));
                }
            } catch (IOException e) {
                return visitFileFailed(file, e);
            }
        }
        return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) {
        passOver(file, "it could not be read");
        return FileVisitResult.CONTINUE;
    }

    private Survey result() throws IOException {
        candidates.sort(Comparator.comparing(FoundFile::kind).thenComparing(FoundFile::path));
        Map<String, RecordFile> records = new TreeMap<>();
        for (var candidate : candidates) {
            var path = candidate.path();
            if (partsOfRecords.contains(path.toAbsolutePath().normalize())) {
                continue;
            }
            var name = below(path.resolveSibling(FileKind.stem(path)));
            var sameName = records.get(name);
            if (!candidate.kind().isRecording(path)) {
                if (sameName == null || !isAnnotationOf(sameName, candidate)) {
                    passOver(path, candidate.kind().reasonNotARecording(path));
                }
            } else if (sameName != null) {
                passOver(path, "the record " + name + " is read from " + below(sameName.path()));
            } else {
                records.put(name, new RecordFile(name, path));
            }
        }
        passedOver.sort(Comparator.comparing(PassedOver::path));
        return new Survey(List.copyOf(records.values()), List.copyOf(passedOver));
    }

    private static boolean isAnnotationOf(RecordFile record, FoundFile file) {
        return FileKind.extension(record.path()).equals("hea") && file.kind() == FileKind.OTHER;
    }

    private void passOver(Path file, String cause) {
        passedOver.add(new PassedOver(file, below(file), below(file) + ": " + cause + "."));
    }

    private String below(Path file) {
        return folder.relativize(file).toString().replace(file.getFileSystem().getSeparator(), "/");
    }

    private static boolean isClutter(Path path) {
        return ZipFiles.isClutter(String.valueOf(path.getFileName()));
    }
}
