package org.fiducia.core.formats.wfdb;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.Gaps;
import org.fiducia.core.formats.channel.VoltageUnitNames;

/** A signal file, usually {@code .dat}. It is a sequence of frames, each with the samples of its signals in turn. */
final class SignalFile {
    private final List<SignalSpec> signals;
    private final FrameSource frames;

    SignalFile(Path path, List<SignalSpec> signals) throws IOException {
        this.signals = signals;
        int format = signals.get(0).format();
        if (signals.stream().anyMatch(signal -> signal.format() != format)) {
            throw new FileFormatException(
                    "the signals in " + signals.get(0).fileName() + " are given different storage formats");
        }
        frames = FlacFrames.FORMATS.contains(format) ? new FlacFrames(path, signals) : new PackedFrames(path, signals);
    }

    String name() {
        return signals.get(0).fileName();
    }

    List<SignalSpec> signals() {
        return signals;
    }

    long framesStored() {
        return frames.count();
    }

    /** The signals that are voltages, in mV. A skewed signal ends in a gap where the record's frames run out. */
    List<double[]> millivolts(long first, int count, long recordFrames) throws IOException {
        var result = new double[signals.size()][];
        var scales = signals.stream()
                .mapToDouble(signal -> signal.stepsPerUnit()
                        / VoltageUnitNames.millivoltsPer(signal.unit()).orElse(Double.NaN))
                .toArray();
        var voltages = IntStream.range(0, scales.length)
                .filter(i -> !Double.isNaN(scales[i]))
                .toArray();
        for (int i : voltages) {
            result[i] = Gaps.of(count * signals.get(i).samplesPerFrame());
        }
        var filled = new int[signals.size()];
        for (int skew : signals.stream().mapToInt(SignalSpec::skew).distinct().toArray()) {
            frames.scan(first + skew, Math.min(recordFrames, first + skew + count), (i, value) -> {
                var signal = signals.get(i);
                if (signal.skew() == skew && result[i] != null) {
                    double steps = frames.isGap(value) ? Double.NaN : (double) value - signal.baseline();
                    result[i][filled[i]++] = steps / scales[i];
                }
            });
        }
        return Arrays.stream(voltages).mapToObj(i -> result[i]).toList();
    }

    List<SignalSpec> failingTheirChecksum(long recordFrames) throws IOException {
        var sums = new int[signals.size()];
        frames.scan(0, recordFrames, (signal, value) -> sums[signal] += value);
        var failing = new ArrayList<SignalSpec>();
        for (int i = 0; i < sums.length; i++) {
            if ((short) signals.get(i).checksum().orElse(sums[i]) != (short) sums[i]) {
                failing.add(signals.get(i));
            }
        }
        return failing;
    }
}
