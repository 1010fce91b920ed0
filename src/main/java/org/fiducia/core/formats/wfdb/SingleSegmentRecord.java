package org.fiducia.core.formats.wfdb;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.formats.channel.Channel;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.StoredSignals;
import org.fiducia.core.formats.channel.VoltageUnitNames;

/** A WFDB record of one segment, in one or more signal files. */
final class SingleSegmentRecord implements StoredSignals {
    private final WfdbHeader header;
    private final List<SignalFile> files = new ArrayList<>();
    private final List<String> missingFileWarnings = new ArrayList<>();
    private final long frameCount;

    SingleSegmentRecord(WfdbHeader header) throws IOException {
        this.header = header;
        var byFile = header.signals().stream()
                .filter(signal -> !signal.isPlaceholder())
                .collect(groupingBy(SignalSpec::fileName, LinkedHashMap::new, toList()));
        FileFormatException.require(!byFile.isEmpty(), "the header names no signal file");
        for (var group : byFile.entrySet()) {
            var path = header.resolve(group.getKey());
            if (Files.isRegularFile(path)) {
                files.add(new SignalFile(path, group.getValue()));
            } else {
                missingFileWarnings.add(
                        "the signal file " + group.getKey() + " is missing, and with it " + names(group.getValue()));
            }
        }
        FileFormatException.require(
                !files.isEmpty(), "its signal file " + String.join(" and ", byFile.keySet()) + " is missing");
        long longest = files.stream().mapToLong(SignalFile::framesStored).max().orElseThrow();
        frameCount = header.frameCount() > 0 ? header.frameCount() : longest;
        for (var file : files) {
            if (file.framesStored() < frameCount) {
                throw new FileFormatException("the signal file " + file.name() + " is cut off: it holds "
                        + file.framesStored() + " of " + frameCount + " samples of each signal");
            }
        }
    }

    static List<Channel> voltages(List<SignalSpec> signals) {
        return signals.stream()
                .filter(SingleSegmentRecord::isVoltage)
                .map(signal -> new Channel(signal.name(), signal.samplesPerFrame()))
                .toList();
    }

    @Override
    public double frameRateHz() {
        return header.frameRateHz();
    }

    @Override
    public long frameCount() {
        return frameCount;
    }

    @Override
    public List<Channel> channels() {
        return voltages(signals());
    }

    @Override
    public double[][] readFrames(long first, int count) throws IOException {
        var samples = new ArrayList<double[]>();
        for (var file : files) {
            samples.addAll(file.millivolts(first, count, frameCount));
        }
        return samples.toArray(double[][]::new);
    }

    @Override
    public List<String> warnings() throws IOException {
        var warnings = new ArrayList<>(missingFileWarnings);
        if (header.statedRateHz().isEmpty()) {
            warnings.add("no sampling rate is stated, so WFDB's default of 250 Hz is used");
        }
        signals().stream()
                .filter(signal -> !isVoltage(signal))
                .forEach(signal -> warnings.add(VoltageUnitNames.leftOutWarning(signal.name(), signal.unit())));
        var uncalibrated = signals().stream()
                .filter(signal -> isVoltage(signal) && signal.gain() == 0)
                .toList();
        if (!uncalibrated.isEmpty()) {
            warnings.add(
                    "no gain is stated for " + names(uncalibrated) + ", so WFDB's default of 200 steps per mV is used");
        }
        for (var file : files) {
            // Where the header gives no length, its checksums may be placeholders.
            var failing = file.failingTheirChecksum(frameCount).stream()
                    .filter(signal -> header.frameCount() > 0 || !hasZeroChecksum(signal))
                    .toList();
            if (!failing.isEmpty()) {
                boolean neverSummed = file.signals().stream().allMatch(SingleSegmentRecord::hasZeroChecksum);
                warnings.add("the checksum fails for " + names(failing) + " in " + file.name()
                        + (neverSummed ? "; the header gives 0, so it may never have been computed" : ""));
            }
        }
        return warnings;
    }

    private List<SignalSpec> signals() {
        return files.stream().flatMap(file -> file.signals().stream()).toList();
    }

    private static boolean isVoltage(SignalSpec signal) {
        return VoltageUnitNames.millivoltsPer(signal.unit()).isPresent();
    }

    private static boolean hasZeroChecksum(SignalSpec signal) {
        return signal.checksum().orElse(0) == 0;
    }

    private static String names(List<SignalSpec> signals) {
        return signals.stream().map(signal -> LeadNames.standard(signal.name())).collect(joining(", "));
    }
}
