package org.fiducia.core.formats.aecg;

import static org.fiducia.core.formats.aecg.AecgMarks.WAVE;
import static org.fiducia.core.formats.aecg.AecgWriter.ACT_CODES;
import static org.fiducia.core.formats.aecg.AecgWriter.MDC_CODES;

import java.util.Optional;
import javax.xml.stream.XMLStreamException;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.AnnotatedBeat;
import org.fiducia.core.formats.AnnotationSet;

/** Writes one {@code annotationSet}: each beat with its waves' bounds, its R peak and its QT. */
final class AecgMarkWriter {
    private final XmlOutput xml;
    private final AnnotationSet set;

    AecgMarkWriter(XmlOutput xml, AnnotationSet set) {
        this.xml = xml;
        this.set = set;
    }

    void write() throws XMLStreamException {
        xml.open("subjectOf/annotationSet");
        xml.open("author/assignedEntity/assignedAuthorType/assignedPerson");
        xml.text("name", set.annotator());
        xml.close();
        for (var beat : set.beats()) {
            beat(beat);
        }
        xml.close();
    }

    private void beat(AnnotatedBeat beat) throws XMLStreamException {
        var onset = beat.mark(Landmark.Q_ONSET);
        var end = beat.mark(Landmark.T_END);
        openAnnotation("MDC_ECG_BEAT");
        for (var wave : Landmark.Wave.values()) {
            wave(wave, beat);
        }
        if (beat.rPeak().isPresent()) {
            openWave("RWAVE");
            peak(beat.rPeak().get());
            xml.close();
        }
        if (onset.isPresent() && end.isPresent()) {
            openAnnotation("MDC_ECG_TIME_PD_QT");
            milliseconds(end.get().minus(onset.get()));
            xml.close();
        }
        xml.close();
    }

    private void wave(Landmark.Wave wave, AnnotatedBeat beat) throws XMLStreamException {
        var low = Landmark.at(wave, Landmark.Position.ONSET).flatMap(beat::mark);
        var high = Landmark.at(wave, Landmark.Position.END).flatMap(beat::mark);
        var peak = Landmark.at(wave, Landmark.Position.PEAK).flatMap(beat::mark);
        if (low.isEmpty() && high.isEmpty() && peak.isEmpty()) {
            return;
        }
        openWave(AecgMarks.waveName(wave));
        if (low.isPresent() || high.isPresent()) {
            bounds(low, high);
        }
        if (peak.isPresent()) {
            peak(peak.get());
        }
        xml.close();
    }

    private void peak(Millis time) throws XMLStreamException {
        openWave("PEAK");
        openTimeBoundary();
        milliseconds(time);
        closeBoundaries();
        xml.close();
    }

    private void bounds(Optional<Millis> low, Optional<Millis> high) throws XMLStreamException {
        openTimeBoundary();
        xml.open("value", "xsi:type", "IVL_PQ");
        if (low.isPresent()) {
            xml.empty("low", "value", low.get().toString(), "unit", "ms");
        }
        if (high.isPresent()) {
            xml.empty("high", "value", high.get().toString(), "unit", "ms");
        }
        xml.close();
        closeBoundaries();
    }

    private void milliseconds(Millis time) throws XMLStreamException {
        xml.empty("value", "xsi:type", "PQ", "value", time.toString(), "unit", "ms");
    }

    private void openAnnotation(String code) throws XMLStreamException {
        xml.open("component/annotation");
        xml.empty("code", "code", code, "codeSystem", MDC_CODES);
    }

    private void openWave(String wave) throws XMLStreamException {
        openAnnotation("MDC_ECG_WAVC_TYPE");
        xml.empty("value", "xsi:type", "CE", "code", WAVE + wave, "codeSystem", MDC_CODES);
    }

    /** A region that names its lead is fully specified; one that does not is partly so, and holds for all leads. */
    private void openTimeBoundary() throws XMLStreamException {
        xml.open("support/supportingROI", "classCode", "ROIBND");
        xml.empty("code", "code", set.lead().isPresent() ? "ROIFS" : "ROIPS", "codeSystem", ACT_CODES);
        xml.open("component/boundary");
        xml.empty("code", "code", Hl7.RELATIVE, "codeSystem", ACT_CODES);
    }

    private void closeBoundaries() throws XMLStreamException {
        xml.close();
        if (set.lead().isPresent()) {
            var lead = LeadNames.standard(set.lead().get());
            xml.open("component/boundary");
            xml.empty("code", "code", Hl7.leadCode(lead), "codeSystem", MDC_CODES, "displayName", lead);
            xml.close();
        }
        xml.close();
    }
}
