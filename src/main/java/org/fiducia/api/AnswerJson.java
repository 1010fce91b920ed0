package org.fiducia.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.fiducia.core.BadInputException;
import org.fiducia.core.Keyed;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.tasks.Answer;
import org.fiducia.platform.tasks.MarkMethod;
import org.jspecify.annotations.Nullable;

/** Reads and writes a referee's answer as JSON. Reading names every invalid or unknown field. */
final class AnswerJson {
    private static final String UNMEASURABLE = "unmeasurable";
    private static final Set<MarkMethod> STATED_METHODS =
            Set.of(MarkMethod.POINTER, MarkMethod.KEYBOARD, MarkMethod.TANGENT, MarkMethod.CALIPER, MarkMethod.API);

    /** The revision is the one that the sender was looking at, if they say. */
    record Sent(Answer answer, @Nullable Integer revision) {}

    private final JsonNode body;
    private final Set<String> known = new HashSet<>();
    private final List<String> problems = new ArrayList<>();

    private AnswerJson(JsonNode body) {
        this.body = body;
    }

    static Sent read(JsonNode body) {
        if (!body.isObject()) {
            throw new BadInputException(
                    "The body must be a JSON object, such as {\"q_onset_ms\": 1340, \"t_end_ms\": 1756}.");
        }
        return new AnswerJson(body).sent();
    }

    static ObjectNode write(Answer answer) {
        var json = JsonNodeFactory.instance.objectNode();
        var methods = json.objectNode();
        new TreeMap<>(answer.points()).forEach((landmark, point) -> {
            json.set(
                    landmark.column(),
                    point.time() == null
                            ? json.textNode(UNMEASURABLE)
                            : json.numberNode(point.time().toDecimal()));
            methods.put(landmark.key(), point.method().key());
        });
        return json.put("group_t_end", answer.groupTEnd())
                .put("unsure", answer.unsure())
                .put("comment", answer.comment())
                .set("methods", methods);
    }

    private Sent sent() {
        var points = new EnumMap<Landmark, Answer.Point>(Landmark.class);
        var methods = field("methods", JsonNode::isObject, "an object").orElse(JsonNodeFactory.instance.objectNode());
        for (var landmark : Landmark.values()) {
            field(
                            landmark.column(),
                            AnswerJson::isTime,
                            "a number of milliseconds inside the window, or \"" + UNMEASURABLE + "\"")
                    .ifPresent(time -> points.put(
                            landmark,
                            new Answer.Point(
                                    time.isNumber() ? Millis.of(time.decimalValue()) : null,
                                    method(methods, landmark))));
        }
        var conditions = new Answer.Conditions(
                number("speed_mm_per_s"), number("gain_mm_per_mv"), wholeNumber("filter_hz"), wholeNumber("took_ms"));
        var comment = field("comment", JsonNode::isTextual, "a text")
                .map(JsonNode::asText)
                .orElse("");
        var sent = new Sent(
                new Answer(points, flag("group_t_end"), flag("unsure"), comment, conditions), wholeNumber("revision"));
        body.fieldNames().forEachRemaining(name -> {
            if (!known.contains(name)) {
                problems.add("\"" + name + "\" is not a field of an answer.");
            }
        });
        BadInputException.throwIfAny(problems);
        return sent;
    }

    private static boolean isTime(JsonNode value) {
        return value.isNumber()
                ? Math.abs(value.doubleValue()) < Millis.LIMIT_MS
                : UNMEASURABLE.equals(value.textValue());
    }

    private MarkMethod method(JsonNode methods, Landmark landmark) {
        var stated = methods.path(landmark.key()).asText(MarkMethod.API.key());
        return Keyed.find(MarkMethod.class, stated)
                .filter(STATED_METHODS::contains)
                .orElseGet(() -> {
                    problems.add("methods." + landmark.key() + " must be pointer, keyboard, tangent, caliper or api.");
                    return MarkMethod.API;
                });
    }

    private boolean flag(String name) {
        return field(name, JsonNode::isBoolean, "true or false")
                .map(JsonNode::asBoolean)
                .orElse(false);
    }

    private @Nullable Double number(String name) {
        return field(name, JsonNode::isNumber, "a number")
                .map(JsonNode::asDouble)
                .orElse(null);
    }

    private @Nullable Integer wholeNumber(String name) {
        return field(name, JsonNode::isInt, "a whole number")
                .map(JsonNode::asInt)
                .orElse(null);
    }

    private Optional<JsonNode> field(String name, Predicate<JsonNode> fits, String expected) {
        known.add(name);
        var value = Optional.ofNullable(body.get(name)).filter(given -> !given.isNull());
        if (value.isPresent() && !fits.test(value.get())) {
            problems.add(name + " must be " + expected + ".");
        }
        return value.filter(fits);
    }
}
