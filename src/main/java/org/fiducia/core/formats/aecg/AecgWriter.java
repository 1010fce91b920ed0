package org.fiducia.core.formats.aecg;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import javax.xml.stream.XMLStreamException;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.AnnotationSet;
import org.fiducia.core.formats.channel.CommonRateSignals;
import org.fiducia.core.formats.channel.Gains;
import org.fiducia.core.formats.channel.Gains.Gain;
import org.fiducia.core.formats.channel.Gaps;
import org.fiducia.core.formats.channel.Gaps.SampleRange;
import org.fiducia.core.formats.channel.LoadedSignals;
import org.fiducia.core.formats.channel.TextNumbers;

/**
 * Writes an aECG that names no patient, trial or date. The same input gives the same bytes. The format cannot mark a
 * missing sample, so a lead with gaps is written as one sequence for each run of samples.
 */
public final class AecgWriter {
    static final String ACT_CODES = "2.16.840.1.113883.5.4";
    static final String MDC_CODES = "2.16.840.1.113883.6.24";

    private static final String CPT_CODES = "2.16.840.1.113883.6.12";
    private static final String ROUTINE_ECG = "93000";

    /** The format requires a date. This one is obviously a placeholder. */
    private static final LocalDateTime START = LocalDateTime.of(1970, 1, 1, 0, 0);

    private static final DateTimeFormatter TIMESTAMP =
            DateTimeFormatter.ofPattern("uuuuMMddHHmmss.SSSSSS", Locale.ROOT);

    private final Recording recording;
    private final Gain[] gains;
    private final XmlOutput xml;

    /** Leads that have samples over the same range. */
    private record SequenceSet(SampleRange run, List<Integer> leads) {}

    private AecgWriter(Recording recording, Gain[] gains, XmlOutput xml) {
        this.recording = recording;
        this.gains = gains;
        this.xml = xml;
    }

    public static void write(Recording recording, List<AnnotationSet> sets, OutputStream out) throws IOException {
        var signals = new CommonRateSignals(new LoadedSignals(recording, List.of()));
        var gains = Gains.of(signals, Short.MAX_VALUE);
        if (List.of(gains).stream().anyMatch(Gain::isCoarse)) {
            gains = Gains.of(signals, Integer.MAX_VALUE);
        }
        try {
            new AecgWriter(recording, gains, new XmlOutput(out, AecgReader.ROOT, "urn:hl7-org:v3")).document(sets);
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private void document(List<AnnotationSet> sets) throws XMLStreamException {
        var fingerprint = recording.leads().stream().map(Lead::hashCode).toList() + " " + recording.rateHz() + sets;
        var id = UUID.nameUUIDFromBytes(fingerprint.getBytes(UTF_8)).toString();
        xml.empty("id", "root", id);
        xml.empty("code", "code", ROUTINE_ECG, "codeSystem", CPT_CODES, "codeSystemName", "CPT-4");
        effectiveTime();
        anonymousSubjectAndTrial(id);
        xml.open("component/series");
        xml.empty("code", "code", "RHYTHM", "codeSystem", ACT_CODES);
        effectiveTime();
        for (var set : sequenceSets()) {
            sequenceSet(set);
        }
        for (var set : sets) {
            new AecgMarkWriter(xml, set).write();
        }
        xml.close();
        xml.close();
    }

    private void effectiveTime() throws XMLStreamException {
        xml.open("effectiveTime");
        xml.empty("low", "value", timestamp(0));
        xml.empty("high", "value", timestamp(recording.sampleCount()), "inclusive", "false");
        xml.close();
    }

    /** Both must have an identifier, and readers fail on one that is only marked as withheld. */
    private void anonymousSubjectAndTrial(String documentId) throws XMLStreamException {
        xml.open("componentOf/timepointEvent/componentOf/subjectAssignment");
        for (var path : List.of("subject/trialSubject", "componentOf/clinicalTrial")) {
            xml.open(path);
            xml.empty("id", "root", documentId, "extension", "anonymous");
            xml.close();
        }
        xml.close();
    }

    private List<SequenceSet> sequenceSets() {
        var sets = new ArrayList<SequenceSet>();
        for (int lead = 0; lead < gains.length; lead++) {
            var runs = Gaps.runs(recording.leads().get(lead).millivolts(), false);
            for (var run : runs.isEmpty() ? List.of(new SampleRange(0, 0)) : runs) {
                if (sets.isEmpty() || !sets.get(sets.size() - 1).run().equals(run)) {
                    sets.add(new SequenceSet(run, new ArrayList<>()));
                }
                sets.get(sets.size() - 1).leads().add(lead);
            }
        }
        // If all leads begin or end in a gap, an empty sequence preserves the recording's start and end times.
        if (sets.stream().noneMatch(set -> set.run().from() == 0)) {
            sets.add(0, new SequenceSet(new SampleRange(0, 0), List.of(0)));
        }
        int end = recording.sampleCount();
        if (sets.stream().noneMatch(set -> set.run().to() == end)) {
            sets.add(new SequenceSet(new SampleRange(end, end), List.of(0)));
        }
        return sets;
    }

    private void sequenceSet(SequenceSet set) throws XMLStreamException {
        xml.open("component/sequenceSet");
        xml.open("component/sequence");
        xml.empty("code", "code", Hl7.ABSOLUTE, "codeSystem", ACT_CODES);
        xml.open("value", "xsi:type", "GLIST_TS");
        xml.empty("head", "value", timestamp(set.run().from()));
        xml.empty("increment", "value", TextNumbers.format(1 / recording.rateHz()), "unit", "s");
        xml.close();
        xml.close();
        for (int lead : set.leads()) {
            sequence(recording.leads().get(lead), gains[lead].stepsPerMillivolt(), set.run());
        }
        xml.close();
    }

    private void sequence(Lead lead, double gain, SampleRange run) throws XMLStreamException {
        var digits = new StringBuilder();
        for (long sample = run.from(); sample < run.to(); sample++) {
            digits.append(Math.round(lead.millivoltsAt((int) sample) * gain)).append(' ');
        }
        xml.open("component/sequence");
        xml.empty("code", "code", Hl7.leadCode(lead.name()), "codeSystem", MDC_CODES, "displayName", lead.name());
        xml.open("value", "xsi:type", "SLIST_PQ");
        xml.empty("origin", "value", "0", "unit", "uV");
        xml.empty("scale", "value", TextNumbers.format(1000 / gain), "unit", "uV");
        xml.text("digits", digits.toString().strip());
        xml.close();
        xml.close();
    }

    private String timestamp(long sample) {
        var time = START.plus(Math.round(sample * 1e6 / recording.rateHz()), ChronoUnit.MICROS);
        return TIMESTAMP.format(time).replaceFirst("0{1,3}$", "");
    }
}
