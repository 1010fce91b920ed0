package org.fiducia.core.formats.aecg;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.formats.AnnotationSet;
import org.fiducia.core.formats.channel.FileBytes;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.RecordingBuilder;
import org.fiducia.core.formats.channel.SampleScale;
import org.fiducia.core.formats.channel.StoredSignals;
import org.fiducia.core.formats.channel.TextNumbers;
import org.fiducia.core.formats.channel.VoltageUnitNames;
import org.fiducia.core.formats.table.TextFile;
import org.fiducia.core.formats.xml.XmlElement;
import org.fiducia.core.formats.xml.XmlFile;
import org.jspecify.annotations.Nullable;

/** Reads an aECG's first rhythm series. */
public final class AecgReader {
    public static final String ROOT = "AnnotatedECG";

    /** The interval at 360 Hz is a repeating decimal, so the rate that is computed from it is rounded. */
    private static final MathContext RATE_DIGITS = new MathContext(9);

    private final List<XmlElement> allSeries;
    private final XmlElement series;
    private final List<XmlElement> sequenceSets;

    private AecgReader(Path file) throws IOException {
        var root = XmlFile.read(file);
        FileFormatException.require(root.name().equals(ROOT), "this is not an HL7 aECG");
        allSeries = root.all("component", "series");
        series = allSeries.stream()
                .filter(each -> Hl7.code(each).equals("RHYTHM"))
                .findFirst()
                .orElseGet(() -> root.require("component", "series"));
        sequenceSets = series.all("component", "sequenceSet");
        FileFormatException.require(!sequenceSets.isEmpty(), "its series holds no waveform");
    }

    public static boolean isAecg(Path file) throws IOException {
        return TextFile.decode(FileBytes.start(file))
                .flatMap(XmlFile::rootName)
                .filter(ROOT::equals)
                .isPresent();
    }

    public static StoredSignals open(Path file) throws IOException {
        return new AecgReader(file).signals();
    }

    public static List<AnnotationSet> annotations(Path file) throws IOException {
        var reader = new AecgReader(file);
        return AecgMarks.of(reader.series, new SeriesClock(reader.series, reader.sequenceSets));
    }

    private StoredSignals signals() {
        double rateHz = rateHz(sequenceSets.get(0));
        var leads = new RecordingBuilder(rateHz);
        if (allSeries.size() > 1) {
            leads.warn("it holds " + allSeries.size() + " series, and only the first rhythm strip is read");
        }
        if (!Hl7.code(series).equals("RHYTHM")) {
            leads.warn("its series is not marked as a rhythm strip");
        }
        // A single waveform needs no start time, so it can be read even if its date was blanked.
        var clock = sequenceSets.size() > 1 ? new SeriesClock(series, sequenceSets) : null;
        for (var set : sequenceSets) {
            FileFormatException.require(rateHz(set) == rateHz, "its waveforms have different sampling rates");
            addLeads(set, clock == null ? 0 : clock.startSeconds(set) * rateHz, leads);
        }
        return leads.build();
    }

    private static void addLeads(XmlElement set, double startSample, RecordingBuilder leads) {
        leads.nextGroup();
        int length = 0;
        for (var sequence : set.all("component", "sequence")) {
            var name = Hl7.leadName(sequence);
            var samples = SeriesClock.isTime(sequence) ? null : samples(sequence.require("value"), name, leads);
            if (samples != null) {
                if (length > 0 && samples.length == 0) {
                    leads.warn("lead " + name + " holds no samples");
                } else if (length > 0 && samples.length != length) {
                    throw new FileFormatException(
                            "lead " + name + " has " + samples.length + " samples, and those beside it " + length);
                }
                length = Math.max(length, samples.length);
                leads.add(name, startSample, samples);
            }
        }
    }

    /** The samples in mV; null for a signal that is neither a known lead nor a voltage. */
    private static double @Nullable [] samples(XmlElement value, String name, RecordingBuilder leads) {
        var step = value.require("scale");
        if (!LeadNames.isKnown(name)
                && VoltageUnitNames.millivoltsPer(step.attribute("unit")).isEmpty()) {
            leads.warn(VoltageUnitNames.leftOutWarning(name, step.attribute("unit")));
            return null;
        }
        var scale = new SampleScale(
                millivolts(step, name),
                value.first("origin").map(origin -> millivolts(origin, name)).orElse(0.0));
        return scale.millivolts(TextNumbers.wholeNumbers(value.require("digits").text(), "a sample of lead " + name));
    }

    private static double millivolts(XmlElement quantity, String lead) {
        double value = Hl7.number(quantity, "the " + quantity.name() + " of lead " + lead);
        return value == 0 ? 0 : value * VoltageUnitNames.requireMillivoltsPer(quantity.attribute("unit"), lead);
    }

    private static double rateHz(XmlElement set) {
        double step = Hl7.seconds(SeriesClock.timeSequence(set).require("value", "increment"));
        FileFormatException.require(step > 0, "the time between its samples is not positive");
        return BigDecimal.valueOf(1 / step).round(RATE_DIGITS).doubleValue();
    }
}
