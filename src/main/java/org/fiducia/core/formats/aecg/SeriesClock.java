package org.fiducia.core.formats.aecg;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.xml.XmlElement;

/** Converts a series' absolute and relative times to seconds from its first sample. */
final class SeriesClock {
    private final XmlElement series;
    private final boolean firstIsAbsolute;
    private final BigDecimal firstSample;

    SeriesClock(XmlElement series, List<XmlElement> sequenceSets) {
        this.series = series;
        var times = sequenceSets.stream().map(SeriesClock::timeSequence).toList();
        firstIsAbsolute = times.stream().anyMatch(time -> Hl7.code(time).equals(Hl7.ABSOLUTE));
        firstSample = times.stream()
                .map(time -> toSeconds(Hl7.code(time), time.require("value", "head")))
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    static XmlElement timeSequence(XmlElement sequenceSet) {
        return sequenceSet.all("component", "sequence").stream()
                .filter(SeriesClock::isTime)
                .findFirst()
                .orElseThrow(() -> new FileFormatException("a waveform has no time sequence, and so no sampling rate"));
    }

    static boolean isTime(XmlElement coded) {
        return Hl7.code(coded).equals(Hl7.ABSOLUTE) || Hl7.code(coded).equals(Hl7.RELATIVE);
    }

    double startSeconds(XmlElement sequenceSet) {
        var time = timeSequence(sequenceSet);
        return seconds(Hl7.code(time), time.require("value", "head"));
    }

    double seconds(String kind, XmlElement time) {
        return toSeconds(kind, time).subtract(firstSample).doubleValue();
    }

    /**
     * The series' start is read only if absolute and relative times are mixed, since de-identified files may have none.
     */
    private BigDecimal toSeconds(String kind, XmlElement time) {
        boolean absolute = kind.equals(Hl7.ABSOLUTE);
        var value = absolute ? Hl7.instant(time) : BigDecimal.valueOf(Hl7.seconds(time));
        if (absolute == firstIsAbsolute) {
            return value;
        }
        var start = Hl7.instant(series.require("effectiveTime", "low"));
        return absolute ? value.subtract(start) : value.add(start);
    }
}
