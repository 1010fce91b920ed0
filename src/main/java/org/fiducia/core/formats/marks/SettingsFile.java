package org.fiducia.core.formats.marks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.fiducia.core.BadInputException;
import org.fiducia.core.delphi.Adjudication;
import org.fiducia.core.delphi.BeatMarks;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.delphi.Rulings;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.formats.RecordNames;
import org.fiducia.core.formats.fields.BeatColumns;
import org.fiducia.core.formats.fields.JsonObject;
import org.fiducia.core.formats.fields.ProtocolJson;

/** A study's protocol and its coordinators' rulings. Together with its marks, they reproduce its release. */
public record SettingsFile(Protocol protocol, Map<BeatId, Rulings> rulings) {
    public static final SettingsFile DEFAULT = new SettingsFile(Protocol.DEFAULT, Map.of());

    static final int VERSION = 1;

    public SettingsFile {
        rulings = Collections.unmodifiableMap(new TreeMap<>(rulings));
    }

    /** Reads the JSON. A missing key keeps its default, and an unknown key is refused. */
    public static SettingsFile read(String fileName, byte[] content) {
        return SettingsReader.read(fileName, content);
    }

    public SettingsFile withProtocol(Protocol protocol) {
        return new SettingsFile(protocol, rulings);
    }

    public byte[] json() {
        var beats = rulings.entrySet().stream()
                .filter(beat -> !beat.getValue().equals(Rulings.NONE))
                .map(beat -> json(beat.getKey(), beat.getValue()));
        return ProtocolJson.addTo(JsonObject.of("version", VERSION), protocol)
                .and("beats", beats)
                .pretty()
                .getBytes(UTF_8);
    }

    /** The rulings, with each record's name resolved to its spelling in these beats. */
    Map<BeatId, Rulings> rulingsFor(List<BeatMarks> beats) {
        var ids = beats.stream().map(BeatMarks::id).collect(Collectors.toSet());
        var names = new RecordNames(ids.stream().map(BeatId::record).toList());
        var renamed = new HashMap<BeatId, Rulings>();
        var problems = new ArrayList<String>();
        rulings.forEach((given, ruled) -> {
            var id = new BeatId(names.find(given.record()).orElse(given.record()), given.beat());
            if (!ids.contains(id)) {
                problems.add("The settings hold a ruling on " + given + ", which is not one beat of the marks table.");
            } else if (renamed.put(id, ruled) != null) {
                problems.add("The settings list " + id + " twice.");
            }
        });
        BadInputException.throwIfAny(problems);
        return renamed;
    }

    private static JsonObject json(BeatId id, Rulings ruled) {
        var beat = JsonObject.of("record", id.record()).and("beat", id.beat());
        if (!ruled.closedRounds().isEmpty()) {
            beat.and("closed_rounds", new TreeSet<>(ruled.closedRounds()));
        }
        if (!ruled.adjudications().isEmpty()) {
            beat.and("adjudications", ruled.adjudications().stream().map(SettingsFile::json));
        }
        if (!ruled.programMedians().isEmpty()) {
            var medians = new JsonObject();
            new TreeMap<>(ruled.programMedians()).forEach((landmark, median) -> medians.and(landmark.column(), median));
            beat.and("program_medians", medians);
        }
        return ruled.exclusion() == null ? beat : beat.and("excluded", ruled.exclusion());
    }

    private static JsonObject json(Adjudication ruling) {
        return JsonObject.of("landmark", ruling.landmark())
                .and("value_ms", ruling.value() == null ? BeatColumns.UNMEASURABLE : ruling.value())
                .and("reason", ruling.reason())
                .and("after_program_round", ruling.afterProgramRound());
    }
}
