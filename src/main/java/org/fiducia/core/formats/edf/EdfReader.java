package org.fiducia.core.formats.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import org.fiducia.core.formats.channel.Channel;
import org.fiducia.core.formats.channel.FileBytes;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.Gaps;
import org.fiducia.core.formats.channel.SampleScale;
import org.fiducia.core.formats.channel.SignalLimits;
import org.fiducia.core.formats.channel.StoredSignals;
import org.fiducia.core.formats.channel.TextNumbers;
import org.fiducia.core.formats.channel.UnstatedScaleException;
import org.fiducia.core.formats.channel.VoltageUnitNames;
import org.fiducia.core.formats.edf.EdfHeader.SignalHeader;

/** Reads EDF, EDF+ and BDF. A frame is the shortest time in which every signal has a whole number of samples. */
public final class EdfReader implements StoredSignals {
    private static final Pattern START = Pattern.compile("0(?: {7}|\0{7}[^\0])|\u00ffBIOSEMI");

    /** A table of numbers may begin as EDF does, but has no start date and time in this place. */
    private static final Pattern DATED = Pattern.compile("(?s).{168}(?:\\d\\d\\D\\d\\d\\D\\d\\d){2}");

    private static final Set<String> NO_UNIT = Set.of("", "?", "-", "n/a", "na", "none", "unknown");

    private final Path path;
    private final EdfHeader header;
    private final EdfTiming timing;
    private final List<SignalHeader> signals = new ArrayList<>();
    private final List<SampleScale> scales = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final int framesPerRecord;

    private EdfReader(Path path, FileChannel file, OptionalDouble givenMillivoltsPerUnit) throws IOException {
        this.path = path;
        header = EdfHeader.read(file);
        chooseSignals(givenMillivoltsPerUnit);
        FileFormatException.require(header.recordSeconds() > 0, "its data records have no duration");
        framesPerRecord = signals.stream()
                .map(signal -> BigInteger.valueOf(signal.samplesPerRecord()))
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .intValue();
        timing = EdfTiming.read(file, header);
        if (timing.runs().size() > 1) {
            warnings.add("the recording was interrupted, and its pauses are left as gaps");
        }
        if (file.size() > header.position(header.recordCount())) {
            warnings.add("it is longer than its data records, and the rest is not read");
        }
    }

    public static boolean isEdf(byte[] start) {
        var text = new String(start, 0, Math.min(start.length, EdfHeader.BLOCK_BYTES), ISO_8859_1);
        return START.matcher(text).lookingAt()
                && (!text.contains("\n") || DATED.matcher(text).lookingAt());
    }

    public static StoredSignals open(Path path, OptionalDouble givenMillivoltsPerUnit) throws IOException {
        try (var file = FileChannel.open(path)) {
            return new EdfReader(path, file, givenMillivoltsPerUnit);
        }
    }

    private void chooseSignals(OptionalDouble givenMillivoltsPerUnit) {
        var measured = header.signals().stream()
                .filter(signal -> !signal.holdsAnnotations())
                .toList();
        for (var signal : measured) {
            var millivoltsPerUnit =
                    lacksUnit(signal) ? givenMillivoltsPerUnit : VoltageUnitNames.millivoltsPer(signal.unit());
            if (millivoltsPerUnit.isPresent() && !signal.hasRange()) {
                warnings.add("signal " + signal.label() + " has an empty range, and so no scale, and is left out");
            } else if (millivoltsPerUnit.isPresent()) {
                signals.add(signal);
                scales.add(signal.scale(millivoltsPerUnit.getAsDouble()));
            } else {
                warnings.add(VoltageUnitNames.leftOutWarning(signal.label(), signal.unit()));
            }
        }
        if (signals.isEmpty()
                && givenMillivoltsPerUnit.isEmpty()
                && measured.stream().anyMatch(EdfReader::lacksUnit)) {
            throw new UnstatedScaleException("the file does not state its unit", false, true);
        }
        FileFormatException.require(!measured.isEmpty(), "it holds only annotations, and no signal");
        if (signals.isEmpty()) {
            throw new FileFormatException("none of its signals can be read: " + warnings.get(0));
        }
    }

    private static boolean lacksUnit(SignalHeader signal) {
        return NO_UNIT.contains(signal.unit().toLowerCase(Locale.ROOT));
    }

    @Override
    public double frameRateHz() {
        return TextNumbers.rounded(framesPerRecord / header.recordSeconds());
    }

    @Override
    public long frameCount() {
        var last = timing.runs().get(timing.runs().size() - 1);
        return Math.min(
                frameAt(timing.endSeconds()),
                frameAt(last.seconds()) + (header.recordCount() - last.firstRecord()) * framesPerRecord);
    }

    @Override
    public List<Channel> channels() {
        return signals.stream()
                .map(signal -> new Channel(signal.label(), samplesPerFrame(signal)))
                .toList();
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public double[][] readFrames(long first, int count) throws IOException {
        var samples = Gaps.of(channels(), count);
        var runs = timing.runs();
        try (var file = FileChannel.open(path)) {
            for (int i = 0; i < runs.size(); i++) {
                long firstRecord = runs.get(i).firstRecord();
                long records =
                        (i + 1 < runs.size() ? runs.get(i + 1).firstRecord() : header.recordCount()) - firstRecord;
                long start = frameAt(runs.get(i).seconds());
                for (long record = Math.max(0, (first - start) / framesPerRecord);
                        record < records && start + record * framesPerRecord < first + count;
                        record++) {
                    copyRecord(file, firstRecord + record, start + record * framesPerRecord - first, samples);
                }
            }
        }
        timing.gaps().forEach(gap -> blank(gap, first, samples));
        return samples;
    }

    /** Copies a data record into the samples. It begins at the frame offset, which may be negative. */
    private void copyRecord(FileChannel file, long record, long frameOffset, double[][] samples) throws IOException {
        var bytes = FileBytes.at(file, header.position(record), header.recordBytes());
        for (int lead = 0; lead < samples.length; lead++) {
            var signal = signals.get(lead);
            long offset = frameOffset * samplesPerFrame(signal);
            for (long i = Math.max(0, -offset);
                    i < signal.samplesPerRecord() && offset + i < samples[lead].length;
                    i++) {
                int at = signal.offset() + (int) i * header.sampleBytes();
                int value =
                        header.sampleBytes() == 2 ? bytes.getShort(at) : bytes.getChar(at) | bytes.get(at + 2) << 16;
                samples[lead][(int) (offset + i)] = scales.get(lead).millivolts(value);
            }
        }
    }

    private void blank(EdfTiming.Gap gap, long firstFrame, double[][] samples) {
        for (int lead = 0; lead < samples.length; lead++) {
            if (signals.get(lead).label().equals(gap.label())) {
                int perFrame = samplesPerFrame(signals.get(lead));
                long from = Math.max(0, (frameAt(gap.seconds()) - firstFrame) * perFrame);
                long to = Math.min(
                        samples[lead].length, (frameAt(gap.seconds() + gap.durationSeconds()) - firstFrame) * perFrame);
                if (from < to) {
                    Arrays.fill(samples[lead], (int) from, (int) to, Double.NaN);
                }
            }
        }
    }

    private int samplesPerFrame(SignalHeader signal) {
        return signal.samplesPerRecord() / framesPerRecord;
    }

    /**
     * The result is limited to just past the maximum length, so that an absurd time is refused and does not overflow.
     */
    private long frameAt(double seconds) {
        long frame = Math.round(seconds * framesPerRecord / header.recordSeconds());
        return Math.max(0, Math.min(frame, SignalLimits.MAX_SAMPLES_PER_LEAD + 1));
    }
}
