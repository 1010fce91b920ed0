package org.fiducia.core.formats.wfdb;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.StoredSignals;
import org.fiducia.core.formats.channel.VoltageUnitNames;

/** Opens a WFDB record by its header. */
public final class WfdbReader {
    private WfdbReader() {}

    public static boolean isHeader(String start) {
        return WfdbHeader.looksLikeOne(start);
    }

    public static StoredSignals open(Path headerFile) throws IOException {
        var header = WfdbHeader.read(headerFile);
        if (!header.signals().isEmpty()
                && SingleSegmentRecord.voltages(header.signals()).isEmpty()) {
            throw VoltageUnitNames.noVoltageAmong(
                    header.signals().stream().map(SignalSpec::unit).toList());
        }
        return header.segments().isEmpty() ? new SingleSegmentRecord(header) : SegmentJoiner.join(header);
    }

    /** The rate in which its annotation files count time. */
    public static double frameRateHz(Path headerFile) throws IOException {
        return WfdbHeader.read(headerFile).frameRateHz();
    }

    /**
     * The names of all signals, including those that are not voltages, in the order in which annotation files number
     * them.
     */
    public static List<String> signalNames(Path headerFile) throws IOException {
        return WfdbHeader.read(headerFile).signals().stream()
                .map(SignalSpec::name)
                .toList();
    }

    /** The absolute paths of the signal files and segment headers that it names; none if it cannot be read. */
    public static List<Path> parts(Path headerFile) {
        try {
            var header = WfdbHeader.read(headerFile);
            var parts = new ArrayList<Path>();
            for (var name : header.signals().stream()
                    .map(SignalSpec::fileName)
                    .distinct()
                    .toList()) {
                parts.add(header.resolve(name));
            }
            for (var segment : header.segments()) {
                parts.add(header.resolve(segment.name() + ".hea"));
            }
            parts.remove(headerFile.toAbsolutePath().normalize());
            return parts;
        } catch (IOException | FileFormatException reportedByOpen) {
            return List.of();
        }
    }
}
