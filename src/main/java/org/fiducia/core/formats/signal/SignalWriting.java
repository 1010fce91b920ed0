package org.fiducia.core.formats.signal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.fiducia.core.formats.aecg.AecgWriter;
import org.fiducia.core.formats.channel.CommonRateSignals;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.csv.CsvSignalWriter;
import org.fiducia.core.formats.edf.EdfWriter;
import org.fiducia.core.formats.wfdb.WfdbWriter;

/** Writes a recording's one or two files, to a folder or to memory. */
final class SignalWriting {
    private SignalWriting() {}

    private interface Destination {
        OutputStream open(String fileName) throws IOException;
    }

    /** Writes to temporary files and renames them at the end, so that a failure leaves no partial file. */
    static List<String> toDisk(SignalSource source, SignalFormat format, Path file) throws IOException {
        FileFormatException.require(!Files.isDirectory(file), "this is a folder, and a file's name is needed");
        var folder = file.toAbsolutePath().resolveSibling("");
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        var drafts = new LinkedHashMap<String, Path>();
        try {
            var warnings = write(source.signals(), format, file, name -> {
                refuseToReplace(source, folder.resolve(name));
                var draft = folder.resolve("." + UUID.randomUUID() + ".part");
                drafts.put(name, draft);
                return new BufferedOutputStream(Files.newOutputStream(draft));
            });
            for (var draft : drafts.entrySet()) {
                Files.move(draft.getValue(), folder.resolve(draft.getKey()), StandardCopyOption.ATOMIC_MOVE);
            }
            return warnings;
        } finally {
            for (var draft : drafts.values()) {
                Files.deleteIfExists(draft);
            }
        }
    }

    private static void refuseToReplace(SignalSource source, Path file) throws IOException {
        for (var own : source.files()) {
            if (Files.exists(own) && Files.exists(file) && Files.isSameFile(own, file)) {
                throw new FileFormatException("writing it would replace " + own.getFileName()
                        + ", from which the recording is read. Choose another name");
            }
        }
    }

    static Map<String, byte[]> toMemory(CommonRateSignals signals, SignalFormat format, String name)
            throws IOException {
        var streams = new LinkedHashMap<String, ByteArrayOutputStream>();
        var file = Path.of(WfdbWriter.recordName(name) + "." + format.extension());
        write(signals, format, file, each -> streams.computeIfAbsent(each, unused -> new ByteArrayOutputStream()));
        var files = new LinkedHashMap<String, byte[]>();
        streams.forEach((each, stream) -> files.put(each, stream.toByteArray()));
        return files;
    }

    private static List<String> write(
            CommonRateSignals signals, SignalFormat format, Path file, Destination destination) throws IOException {
        var warnings = new ArrayList<String>();
        try (var out = destination.open(String.valueOf(file.getFileName()))) {
            switch (format) {
                case AECG -> AecgWriter.write(signals.read(0, (int) signals.sampleCount()), List.of(), out);
                case EDF -> warnings.addAll(EdfWriter.write(signals, out));
                case CSV -> CsvSignalWriter.write(signals, out);
                case WFDB -> out.write(wfdbHeader(signals, WfdbWriter.recordName(FileKind.stem(file)), destination));
            }
        }
        return warnings;
    }

    private static byte[] wfdbHeader(CommonRateSignals signals, String name, Destination destination)
            throws IOException {
        var writer = new WfdbWriter(signals);
        try (var samples = destination.open(name + ".dat")) {
            writer.writeSamples(samples);
        }
        return writer.header(name).getBytes(UTF_8);
    }
}
