package org.fiducia.core.formats.marks;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.delphi.Adjudication;
import org.fiducia.core.delphi.CentreRule;
import org.fiducia.core.delphi.LastOutliers;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.delphi.Rulings;
import org.fiducia.core.delphi.Tolerance;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.formats.fields.BeatColumns;
import org.fiducia.core.formats.table.TextFile;

/** Reads the settings file. Unknown keys are refused, so that a misspelt one does not silently leave a default. */
final class SettingsReader {
    private static final List<String> KEYS =
            List.of("version", "rounds", "quorum", "centre", "center", "last_outliers", "tolerances", "beats");
    private static final List<String> BEAT_KEYS =
            List.of("record", "beat", "closed_rounds", "adjudications", "program_medians", "excluded");
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private SettingsReader() {}

    static SettingsFile read(String fileName, byte[] content) {
        try {
            var root = new JsonField("", JSON.readTree(TextFile.decode(content).orElse("")));
            root.optional("version").ifPresent(SettingsReader::checkVersion);
            return new SettingsFile(protocol(root.object(KEYS)), rulings(root));
        } catch (JsonProcessingException e) {
            var place =
                    e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
            throw new BadInputException(fileName + place + ": this is not valid JSON, or it gives a key twice.", e);
        } catch (BadInputException e) {
            throw new BadInputException(fileName + ": " + e.getMessage(), e);
        }
    }

    private static void checkVersion(JsonField version) {
        if (version.wholeNumber(1, Integer.MAX_VALUE) > SettingsFile.VERSION) {
            throw version.error("is of a later Fiducia; this one reads version " + SettingsFile.VERSION);
        }
    }

    private static Protocol protocol(JsonField root) {
        var usual = Protocol.DEFAULT;
        if (root.optional("centre").isPresent() && root.optional("center").isPresent()) {
            throw root.get("center").error("repeats \"centre\"");
        }
        return new Protocol(
                root.optional("tolerances").map(SettingsReader::tolerances).orElse(usual.tolerances()),
                root.optional("rounds")
                        .map(field -> field.wholeNumber(1, Protocol.MOST_ROUNDS))
                        .orElse(usual.rounds()),
                root.optional("quorum")
                        .map(field -> field.wholeNumber(Protocol.SMALLEST_PANEL, Protocol.LARGEST_PANEL))
                        .orElse(null),
                root.optional("centre")
                        .or(() -> root.optional("center"))
                        .map(field -> field.choice(CentreRule.class))
                        .orElse(usual.centre()),
                root.optional("last_outliers")
                        .map(field -> field.choice(LastOutliers.class))
                        .orElse(usual.lastOutliers()));
    }

    private static Map<Landmark, Tolerance> tolerances(JsonField field) {
        var tolerances = new EnumMap<>(Protocol.DEFAULT.tolerances());
        tolerances.putAll(byLandmark(field, Landmark::key, SettingsReader::tolerance));
        return tolerances;
    }

    private static Tolerance tolerance(JsonField field) {
        var d1 = field.object(List.of("d1_ms", "d2_ms")).get("d1_ms").millis();
        var d2 = field.get("d2_ms").millis();
        try {
            return new Tolerance(d1, d2);
        } catch (BadInputException e) {
            throw new BadInputException("in \"" + field.path() + "\", " + e.getMessage(), e);
        }
    }

    private static Map<BeatId, Rulings> rulings(JsonField root) {
        var rulings = new HashMap<BeatId, Rulings>();
        for (var beat : root.items("beats")) {
            var id = new BeatId(
                    beat.object(BEAT_KEYS).get("record").text(),
                    beat.optional("beat")
                            .map(field -> field.wholeNumber(1, Integer.MAX_VALUE))
                            .orElse(1));
            var ruled = new Rulings(
                    beat.items("closed_rounds").stream()
                            .map(round -> round.wholeNumber(1, Protocol.PROGRAM_ROUND))
                            .collect(Collectors.toSet()),
                    adjudications(beat),
                    beat.optional("program_medians")
                            .map(field -> byLandmark(field, Landmark::column, JsonField::millis))
                            .orElse(Map.of()),
                    beat.optional("excluded").map(JsonField::text).orElse(null));
            if (rulings.put(id, ruled) != null) {
                throw beat.error("lists " + id + " a second time");
            }
        }
        return rulings;
    }

    private static List<Adjudication> adjudications(JsonField beat) {
        var rulings = new ArrayList<Adjudication>();
        for (var field : beat.items("adjudications")) {
            var value = field.object(List.of("landmark", "value_ms", "reason", "after_program_round"))
                    .get("value_ms");
            var ruling = new Adjudication(
                    field.get("landmark").choice(Landmark.class),
                    BeatColumns.isUnmeasurable(value.node().asText()) ? null : value.millis(),
                    field.get("reason").text(),
                    field.optional("after_program_round")
                            .map(JsonField::asBoolean)
                            .orElse(false));
            if (rulings.stream()
                    .anyMatch(earlier -> earlier.landmark() == ruling.landmark()
                            && earlier.afterProgramRound() == ruling.afterProgramRound())) {
                throw field.error(
                        "is a second ruling on the same " + ruling.landmark().label());
            }
            rulings.add(ruling);
        }
        return rulings;
    }

    private static <T> Map<Landmark, T> byLandmark(
            JsonField field, Function<Landmark, String> key, Function<JsonField, T> value) {
        field.object(Stream.of(Landmark.values()).map(key).toList());
        var values = new EnumMap<Landmark, T>(Landmark.class);
        for (var landmark : Landmark.values()) {
            field.optional(key.apply(landmark)).ifPresent(given -> values.put(landmark, value.apply(given)));
        }
        return values;
    }
}
