package org.fiducia.core.formats.aecg;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import org.fiducia.core.formats.AnnotationSet;
import org.fiducia.core.formats.channel.Fields;
import org.fiducia.core.formats.channel.FileBytes;
import org.fiducia.core.formats.channel.LeadAssembly;
import org.fiducia.core.formats.channel.Refusal;
import org.fiducia.core.formats.channel.Scale;
import org.fiducia.core.formats.channel.StoredSignals;
import org.fiducia.core.formats.channel.Volts;
import org.fiducia.core.formats.table.TextFile;
import org.fiducia.core.formats.xml.XmlElement;
import org.fiducia.core.formats.xml.XmlFile;

/** Reads an aECG's first rhythm series. */
public final class AecgReader {
    public static final String ROOT = "AnnotatedECG";

    /** The step of 360 Hz has no end to its digits; the rate is what was meant. */
    private static final MathContext RATE_DIGITS = new MathContext(9);

    private final List<XmlElement> allSeries;
    private final XmlElement series;
    private final List<XmlElement> sequenceSets;
    private final SeriesClock clock;

    private AecgReader(Path file) throws IOException {
        var root = XmlFile.read(file);
        Refusal.unless(root.name().equals(ROOT), "this is not an HL7 aECG");
        allSeries = root.all("component", "series");
        series = allSeries.stream()
                .filter(each -> Hl7.code(each).equals("RHYTHM"))
                .findFirst()
                .orElseGet(() -> root.require("component", "series"));
        sequenceSets = series.all("component", "sequenceSet");
        clock = new SeriesClock(series, sequenceSets);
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
        return AecgMarks.of(reader.series, reader.clock);
    }

    private StoredSignals signals() {
        double rateHz = rateHz(sequenceSets.get(0));
        var leads = new LeadAssembly(rateHz);
        if (allSeries.size() > 1) {
            leads.warn("it holds " + allSeries.size() + " series, and only the first rhythm strip is read");
        }
        if (!Hl7.code(series).equals("RHYTHM")) {
            leads.warn("its series is not marked as a rhythm strip");
        }
        for (var set : sequenceSets) {
            Refusal.unless(rateHz(set) == rateHz, "its waveforms have different sampling rates");
            var time = SeriesClock.timeSequence(set);
            addLeads(set, clock.seconds(Hl7.code(time), time.require("value", "head")) * rateHz, leads);
        }
        return leads.signals();
    }

    private static void addLeads(XmlElement set, double startSample, LeadAssembly leads) {
        leads.nextGroup();
        int length = -1;
        for (var sequence : set.all("component", "sequence")) {
            if (!SeriesClock.isTime(sequence)) {
                var name = Hl7.leadName(sequence);
                var value = sequence.require("value");
                var scale =
                        new Scale(millivolts(value.require("scale"), name), millivolts(value.require("origin"), name));
                var samples = scale.millivolts(
                        Fields.wholeNumbers(value.require("digits").text(), "a sample of lead " + name));
                if (length >= 0 && samples.length != length) {
                    throw new Refusal(
                            "lead " + name + " has " + samples.length + " samples, and those beside it " + length);
                }
                length = samples.length;
                leads.add(name, startSample, samples);
            }
        }
    }

    private static double millivolts(XmlElement quantity, String lead) {
        double value = Fields.decimal(quantity.attribute("value"), "the " + quantity.name() + " of lead " + lead);
        return value == 0 ? 0 : value * Volts.requireMillivoltsPer(quantity.attribute("unit"), lead);
    }

    private static double rateHz(XmlElement set) {
        double step = Hl7.seconds(SeriesClock.timeSequence(set).require("value", "increment"));
        Refusal.unless(step > 0, "the time between its samples is not positive");
        return BigDecimal.valueOf(1 / step).round(RATE_DIGITS).doubleValue();
    }
}
