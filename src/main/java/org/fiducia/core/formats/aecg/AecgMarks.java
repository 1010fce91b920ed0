package org.fiducia.core.formats.aecg;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.formats.AnnotationSet;
import org.fiducia.core.formats.channel.BeatGrouping;
import org.fiducia.core.formats.channel.BeatGrouping.AnnotatedPoint;
import org.fiducia.core.formats.xml.XmlElement;
import org.jspecify.annotations.Nullable;

/** Collects the marks of one {@code annotationSet}, however deep they are nested. */
final class AecgMarks {
    static final String WAVE = "MDC_ECG_WAVC_";

    /** The QRS complex and the T wave as one span, from the Q-onset to the T-end. */
    private static final String QRST_WAVE = WAVE + "QRSTWAVE";

    private static final Set<String> WITH_R_PEAK = Set.of(WAVE + "RWAVE", WAVE + "QRSWAVE");

    private final SeriesClock clock;
    private final Map<Optional<String>, List<AnnotatedPoint>> marksByLead = new LinkedHashMap<>();

    private AecgMarks(SeriesClock clock) {
        this.clock = clock;
    }

    /** The end of the wave's code, such as {@code PWAVE}. */
    static String waveName(Landmark.Wave wave) {
        return wave.name() + "WAVE";
    }

    static List<AnnotationSet> of(XmlElement series, SeriesClock clock) {
        var sets = new ArrayList<AnnotationSet>();
        var elements = series.all("subjectOf", "annotationSet");
        for (int i = 0; i < elements.size(); i++) {
            var annotator = author(elements.get(i)).orElse("Annotator " + (i + 1));
            var marks = new AecgMarks(clock);
            marks.collectBelow(elements.get(i), "", Optional.empty());
            marks.marksByLead.forEach(
                    (lead, own) -> sets.add(new AnnotationSet(annotator, lead, BeatGrouping.beats(own))));
        }
        sets.removeIf(set -> set.beats().isEmpty());
        return sets;
    }

    private static Optional<String> author(XmlElement set) {
        var type = set.first("author", "assignedEntity", "assignedAuthorType");
        return type.flatMap(author -> author.first("assignedPerson", "name")
                        .or(() -> author.first("assignedDevice", "manufacturerModelName")))
                .map(name -> Stream.concat(Stream.of(name), name.children().stream())
                        .map(XmlElement::text)
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(" ")))
                .filter(name -> !name.isEmpty());
    }

    private void collectBelow(XmlElement parent, String parentWave, Optional<String> parentLead) {
        for (var annotation : parent.all("component", "annotation")) {
            var wave = annotation
                    .first("value")
                    .map(value -> value.attribute("code"))
                    .orElse("");
            var boundaries = annotation.all("support", "supportingROI", "component", "boundary");
            var leads = boundaries.stream()
                    .filter(each -> Hl7.code(each).startsWith(Hl7.LEAD))
                    .toList();
            var lead = leads.size() == 1 ? Optional.of(Hl7.leadName(leads.get(0))) : parentLead;
            for (var boundary : boundaries) {
                if (SeriesClock.isTime(boundary)) {
                    collect(boundary, wave, parentWave, lead);
                }
            }
            collectBelow(annotation, wave, lead);
        }
    }

    private void collect(XmlElement boundary, String wave, String parentWave, Optional<String> lead) {
        if (wave.equals(QRST_WAVE)) {
            add(boundary, boundary.first("value", "low"), Landmark.Q_ONSET, lead);
            add(boundary, boundary.first("value", "high"), Landmark.T_END, lead);
        }
        landmark(wave, Landmark.Position.ONSET)
                .ifPresent(onset -> add(boundary, boundary.first("value", "low"), onset, lead));
        landmark(wave, Landmark.Position.END)
                .ifPresent(end -> add(boundary, boundary.first("value", "high"), end, lead));
        if (wave.equals(WAVE + "RWAVE") || (wave.equals(WAVE + "PEAK") && WITH_R_PEAK.contains(parentWave))) {
            add(boundary, point(boundary), null, lead);
        } else if (wave.equals(WAVE + "PEAK")) {
            landmark(parentWave, Landmark.Position.PEAK).ifPresent(peak -> add(boundary, point(boundary), peak, lead));
        }
    }

    private static Optional<XmlElement> point(XmlElement boundary) {
        return boundary.first("value", "center").or(() -> boundary.first("value"));
    }

    private static Optional<Landmark> landmark(String waveCode, Landmark.Position position) {
        return Stream.of(Landmark.Wave.values())
                .filter(wave -> waveCode.equals(WAVE + waveName(wave)))
                .findFirst()
                .flatMap(wave -> Landmark.at(wave, position));
    }

    private void add(
            XmlElement boundary, Optional<XmlElement> time, @Nullable Landmark landmark, Optional<String> lead) {
        time.filter(stated -> !stated.attribute("value").isEmpty())
                .map(stated -> AnnotatedPoint.at(clock.seconds(Hl7.code(boundary), stated) * 1000, landmark))
                .ifPresent(mark -> marksByLead
                        .computeIfAbsent(lead, unused -> new ArrayList<>())
                        .add(mark));
    }
}
