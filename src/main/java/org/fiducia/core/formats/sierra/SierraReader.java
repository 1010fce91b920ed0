package org.fiducia.core.formats.sierra;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.formats.channel.FileBytes;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.RecordingBuilder;
import org.fiducia.core.formats.channel.SampleScale;
import org.fiducia.core.formats.channel.SignalLimits;
import org.fiducia.core.formats.channel.StoredSignals;
import org.fiducia.core.formats.channel.TextNumbers;
import org.fiducia.core.formats.xml.XmlElement;
import org.fiducia.core.formats.xml.XmlFile;

/** Reads the rhythm strip. Version 1.04 describes it in attributes, and 1.03 under its signal characteristics. */
public final class SierraReader {
    private static final int LIMB_LEADS = 6;

    /** No ECG is at exactly 1 mV in every lead for this long. */
    private static final double MIN_CALIBRATION_PULSE_MS = 100;

    private final XmlElement waveforms;
    private final XmlElement characteristics;

    private SierraReader(XmlElement root) {
        waveforms = root.require("waveforms", "parsedwaveforms");
        characteristics = root.require("dataacquisition", "signalcharacteristics");
    }

    public static StoredSignals open(Path file) throws IOException {
        return new SierraReader(XmlFile.read(file)).signals();
    }

    private StoredSignals signals() {
        double rateHz = TextNumbers.decimal(stated("samplespersecond", "samplingrate"), "the sampling rate");
        var leads = new RecordingBuilder(rateHz);
        var scale = SampleScale.ofStep(
                TextNumbers.decimal(stated("resolution", "resolution", "signalresolution"), "the resolution") / 1000);
        FileFormatException.require(
                List.of("", "0").contains(stated("signaloffset", "signaloffset"))
                        && !stated("signalsigned", "signalsigned").equalsIgnoreCase("false"),
                "its samples are unsigned or have an offset, and only signed ones are read");
        var names = leadNames();
        long durationMs =
                TextNumbers.whole(waveforms.attribute("durationperchannel"), "the duration", 1, Integer.MAX_VALUE);
        long length = Math.round(rateHz * (double) durationMs / 1000);
        SignalLimits.checkChannels(names.size());
        SignalLimits.checkSamplesInMemory(length * names.size());
        var samples = samples(names, (int) length);
        for (int lead = 0; lead < samples.length; lead++) {
            leads.add(names.get(lead), 0, scale.millivolts(samples[lead]));
        }
        if (endsInCalibrationPulse(samples, scale, rateHz)) {
            leads.warn("its last second holds the device's calibration pulse, not ECG");
        }
        return leads.build();
    }

    private List<String> leadNames() {
        var labels = waveforms.attribute("leadlabels");
        if (!labels.isEmpty()) {
            return Stream.of(labels.split("\\s+")).map(LeadNames::standard).toList();
        }
        int count = (int) TextNumbers.whole(
                characteristics.textOf("numberchannelsvalid"), "the number of leads", 1, SignalLimits.MAX_CHANNELS);
        boolean standard = characteristics.textOf("acquisitiontype").matches("STD-1\\d|1\\d-WIRE");
        return IntStream.range(0, count)
                .mapToObj(i -> standard && i < LeadNames.TWELVE.size() ? LeadNames.TWELVE.get(i) : "")
                .toList();
    }

    private int[][] samples(List<String> names, int length) {
        var samples = new int[names.size()][];
        var compression = waveforms.attribute("compressflag").equalsIgnoreCase("false")
                ? ""
                : waveforms.attribute("compression") + waveforms.attribute("compressmethod");
        if (compression.equals("XLI")) {
            var data = ByteBuffer.wrap(waveforms.base64());
            Arrays.setAll(samples, lead -> Xli.nextLead(data, length));
            restoreLimbLeads(names, samples);
            return samples;
        }
        FileFormatException.require(
                List.of("", "Uncompressed").contains(compression),
                "its compression, " + FileFormatException.quoted(compression) + ", is not known");
        var all = waveforms.attribute("dataencoding").equalsIgnoreCase("Base64")
                ? FileBytes.shorts(ByteBuffer.wrap(waveforms.base64()))
                : TextNumbers.wholeNumbers(waveforms.text(), "a sample");
        FileFormatException.require(
                all.length >= length * names.size() && all.length % length == 0,
                "its waveform is not of the stated length");
        Arrays.setAll(samples, lead -> Arrays.copyOfRange(all, lead * length, (lead + 1) * length));
        return samples;
    }

    /** XLI stores III, aVR, aVL and aVF as their differences from the values that I and II predict. */
    private static void restoreLimbLeads(List<String> names, int[][] leads) {
        FileFormatException.require(
                names.size() >= LIMB_LEADS
                        && names.subList(0, LIMB_LEADS).equals(LeadNames.TWELVE.subList(0, LIMB_LEADS)),
                "its compressed leads do not begin with the six limb leads");
        for (int i = 0; i < leads[0].length; i++) {
            int one = leads[0][i];
            int two = leads[1][i];
            int three = two - one - leads[2][i];
            leads[2][i] = three;
            leads[3][i] = -(one + two) / 2 - leads[3][i];
            leads[4][i] = (one - three) / 2 - leads[4][i];
            leads[5][i] = (two + three) / 2 - leads[5][i];
        }
    }

    /** Whether every lead is at exactly 1 mV for long enough in the last second. */
    private static boolean endsInCalibrationPulse(int[][] leads, SampleScale scale, double rateHz) {
        int length = leads[0].length;
        long atOneMillivolt = IntStream.range(Math.max(0, length - (int) rateHz), length)
                .filter(i -> Arrays.stream(leads).allMatch(lead -> scale.millivolts(lead[i]) == 1))
                .count();
        return (double) atOneMillivolt >= rateHz * MIN_CALIBRATION_PULSE_MS / 1000;
    }

    private String stated(String attribute, String... elements) {
        return Stream.concat(
                        Stream.of(waveforms.attribute(attribute)),
                        Stream.of(elements).map(characteristics::textOf))
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse("");
    }
}
