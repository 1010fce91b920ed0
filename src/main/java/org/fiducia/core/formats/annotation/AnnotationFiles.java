package org.fiducia.core.formats.annotation;

import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.AnnotatedBeat;
import org.fiducia.core.formats.AnnotationSet;
import org.fiducia.core.formats.aecg.AecgReader;
import org.fiducia.core.formats.aecg.AecgWriter;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.SignalLimits;
import org.fiducia.core.formats.wfdb.WfdbAnnotations;
import org.fiducia.core.formats.wfdb.WfdbReader;

/** Reads and writes annotation files. Each annotator's beats are in order of time. */
public final class AnnotationFiles {
    private AnnotationFiles() {}

    /**
     * A WFDB annotation file such as {@code sel100.q1c}; unless it states its own rate, the record's header must lie
     * beside it. Where it marks several signals, these are the beats of the first.
     */
    public static List<AnnotatedBeat> readWfdb(Path file) {
        return first(readWfdbBySignal(file));
    }

    /** The rate is the record's frame rate, and is used unless the file states its own. */
    public static List<AnnotatedBeat> readWfdb(String fileName, byte[] content, double rateHz) {
        return first(FileFormatException.withFileName(fileName, () -> WfdbAnnotations.read(content, () -> rateHz)));
    }

    /** The beats of each signal that has any, by the signal's number from 0. */
    public static SortedMap<Integer, List<AnnotatedBeat>> readWfdbBySignal(Path file) {
        return FileFormatException.withFileName(
                file, () -> WfdbAnnotations.read(SignalLimits.wholeFile(file), () -> rateBeside(file)));
    }

    /** A WFDB annotation file for the signal of that number, with each mark on the nearest sample. */
    public static byte[] toWfdb(List<AnnotatedBeat> beats, double rateHz, int signal) {
        return FileFormatException.withFileName("WFDB annotations", () -> WfdbAnnotations.write(beats, rateHz, signal));
    }

    /** The marks on an aECG's rhythm strip: a set for each annotator and lead. Those on its median beat are left out. */
    public static List<AnnotationSet> readAecg(Path file) {
        return FileFormatException.withFileName(file, () -> AecgReader.annotations(file));
    }

    /** An aECG of the recording with these marks. It names no patient, trial or date. */
    public static byte[] toAecg(Recording recording, List<AnnotationSet> sets) {
        return FileFormatException.withFileName("aECG", () -> {
            var out = new ByteArrayOutputStream();
            AecgWriter.write(recording, sets, out);
            return out.toByteArray();
        });
    }

    private static List<AnnotatedBeat> first(SortedMap<Integer, List<AnnotatedBeat>> bySignal) {
        return bySignal.values().stream().findFirst().orElse(List.of());
    }

    private static double rateBeside(Path file) {
        var header = file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") + ".hea");
        FileFormatException.require(
                Files.isRegularFile(header),
                "its times are in samples, and " + header.getFileName() + ", which states their rate, is missing");
        return FileFormatException.withFileName(header, () -> WfdbReader.frameRateHz(header));
    }
}
