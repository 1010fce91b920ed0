package org.fiducia.core.formats.edf;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.fiducia.core.formats.edf.EdfTiming.DURATION;
import static org.fiducia.core.formats.edf.EdfTiming.TEXT;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.channel.CommonRateSignals;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.Gains;
import org.fiducia.core.formats.channel.Gaps;
import org.fiducia.core.formats.edf.EdfLayout.AmplitudeRange;

/**
 * Writes EDF+ with no patient or date. The format cannot mark a missing sample, so a gap is written as annotated zeros.
 */
public final class EdfWriter {
    private static final int LABEL_WIDTH = 16;
    private static final int TIME_KEEPING_BYTES = 24;
    private static final int SECOND_DECIMALS = 7;
    private static final int MAX_RECORDS = 99_999_999;

    private final CommonRateSignals signals;
    private final List<String> labels = new ArrayList<>();
    private final List<AmplitudeRange> ranges = new ArrayList<>();
    private final List<String> annotations = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final int samplesPerRecord;
    private final BigDecimal recordSeconds;
    private final long recordCount;
    private final int annotationsPerRecord;
    private final int annotationSamples;

    private EdfWriter(CommonRateSignals signals) throws IOException {
        this.signals = signals;
        samplesPerRecord = EdfLayout.samplesPerRecord(signals.rateHz(), signals.sampleCount());
        recordSeconds = new BigDecimal(EdfLayout.seconds(samplesPerRecord / signals.rateHz()));
        recordCount = (signals.sampleCount() + samplesPerRecord - 1) / samplesPerRecord;
        FileFormatException.require(recordCount <= MAX_RECORDS, "the recording is too long for EDF");
        describeLeads();
        annotateGaps();
        annotationsPerRecord = (int) ((annotations.size() + recordCount - 1) / recordCount);
        int longestNote = annotations.stream().mapToInt(String::length).max().orElse(0);
        annotationSamples = (TIME_KEEPING_BYTES + annotationsPerRecord * longestNote + 1) / 2;
    }

    /** Returns a warning for each thing that the format could not keep. */
    public static List<String> write(CommonRateSignals signals, OutputStream out) throws IOException {
        var writer = new EdfWriter(signals);
        out.write(writer.header().getBytes(US_ASCII));
        signals.forEachBlock(writer.samplesPerRecord, (first, block) -> {
            for (int from = 0; from < block.sampleCount(); from += writer.samplesPerRecord) {
                out.write(writer.record((first + from) / writer.samplesPerRecord, block, from));
            }
        });
        return writer.warnings;
    }

    private void describeLeads() throws IOException {
        var gains = Gains.of(signals, Short.MAX_VALUE);
        for (var name : signals.leadNames()) {
            var gain = gains[labels.size()];
            var label = padded(LeadNames.isKnown(name) ? "ECG " + name : name.replaceAll("[^ -~]", "?"), LABEL_WIDTH)
                    .strip();
            labels.add(
                    labels.contains(label) || label.equals(EdfHeader.ANNOTATIONS)
                            ? "Signal " + (labels.size() + 1)
                            : label);
            ranges.add(EdfLayout.range(gain));
            if (gain.isCoarse()) {
                warnings.add(
                        "lead " + name + " has so large an amplitude that 16 bits round it to steps of more than 1 uV");
            }
        }
    }

    private void annotateGaps() throws IOException {
        signals.forEachBlock((first, block) -> {
            for (int lead = 0; lead < labels.size(); lead++) {
                for (var gap : Gaps.runs(block.leads().get(lead).millivolts(), true)) {
                    annotate(first + gap.from(), first + gap.to(), EdfTiming.GAP + labels.get(lead));
                }
            }
        });
        if (!annotations.isEmpty()) {
            warnings.add("EDF cannot leave a sample out, so gaps are written as 0 mV and annotated");
        }
        if (recordCount * samplesPerRecord > signals.sampleCount()) {
            annotate(signals.sampleCount(), recordCount * samplesPerRecord, EdfTiming.PADDING);
            warnings.add("EDF needs whole data records, so the last is filled up with 0 mV and annotated");
        }
    }

    private void annotate(long fromSample, long toSample, String text) {
        FileFormatException.require(
                annotations.size() < EdfTiming.MAX_ENTRIES - 1, "the recording has too many gaps for EDF");
        annotations.add(
                "+" + seconds(fromSample) + DURATION + seconds(toSample - fromSample) + TEXT + text + TEXT + '\0');
    }

    private String seconds(long samples) {
        return recordSeconds
                .multiply(BigDecimal.valueOf(samples))
                .divide(BigDecimal.valueOf(samplesPerRecord), SECOND_DECIMALS, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    private String header() {
        var described = new ArrayList<>(IntStream.range(0, labels.size())
                .mapToObj(lead -> fields(labels.get(lead), "mV", ranges.get(lead), samplesPerRecord))
                .toList());
        described.add(List.of(EdfHeader.ANNOTATIONS, "", "", "-1", "1", "-32768", "32767", "", annotationSamples, ""));
        var header = new StringBuilder()
                .append(padded("0", 8))
                .append(padded("X X X X", 80))
                .append(padded("Startdate X X X X", 80))
                .append("01.01.8500.00.00")
                .append(padded((described.size() + 1) * EdfHeader.BLOCK_BYTES, 8))
                .append(padded("EDF+C", 44))
                .append(padded(recordCount, 8))
                .append(padded(recordSeconds.toPlainString(), 8))
                .append(padded(described.size(), 4));
        for (int field = 0; field < EdfHeader.SIGNAL_FIELDS.size(); field++) {
            for (var signal : described) {
                header.append(padded(signal.get(field), EdfHeader.SIGNAL_FIELDS.get(field)));
            }
        }
        return header.toString();
    }

    private static List<Object> fields(String label, String unit, AmplitudeRange range, int samples) {
        return List.of(
                label,
                "",
                unit,
                "-" + range.millivolts(),
                range.millivolts(),
                -range.digital(),
                range.digital(),
                "",
                samples,
                "");
    }

    private byte[] record(long number, Recording block, int from) {
        var bytes = ByteBuffer.allocate(2 * (labels.size() * samplesPerRecord + annotationSamples))
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int lead = 0; lead < labels.size(); lead++) {
            int largest = ranges.get(lead).digital();
            double gain = ranges.get(lead).stepsPerMillivolt();
            for (int sample = from; sample < from + samplesPerRecord; sample++) {
                double millivolts =
                        sample < block.sampleCount() ? block.leads().get(lead).millivoltsAt(sample) : 0;
                long steps = Double.isNaN(millivolts) ? 0 : Math.round(millivolts * gain);
                bytes.putShort((short) Math.max(-largest, Math.min(largest, steps)));
            }
        }
        var own = annotations.subList((int) Math.min(annotations.size(), number * annotationsPerRecord), (int)
                Math.min(annotations.size(), (number + 1) * annotationsPerRecord));
        var text = "+" + seconds(number * samplesPerRecord) + TEXT + TEXT + '\0' + String.join("", own);
        return bytes.put(text.getBytes(US_ASCII)).array();
    }

    private static String padded(Object value, int width) {
        return (value + " ".repeat(width)).substring(0, width);
    }
}
