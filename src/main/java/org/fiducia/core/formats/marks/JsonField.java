package org.fiducia.core.formats.marks;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.Keyed;
import org.fiducia.core.ecg.Millis;

/** A value in a JSON file that people may edit, with its path for error messages. */
record JsonField(String path, JsonNode node) {
    /** Requires an object that has no keys other than these. */
    JsonField object(List<String> keys) {
        if (!node.isObject()) {
            throw error("must be an object, in { }");
        }
        node.fieldNames().forEachRemaining(key -> {
            if (!keys.contains(key)) {
                throw get(key).error("is not known; the keys here are " + String.join(", ", keys));
            }
        });
        return this;
    }

    JsonField get(String key) {
        return new JsonField(path.isEmpty() ? key : path + "." + key, node.path(key));
    }

    Optional<JsonField> optional(String key) {
        return node.hasNonNull(key) ? Optional.of(get(key)) : Optional.empty();
    }

    /** The items of a list; none if the key is absent. */
    List<JsonField> items(String key) {
        var list = get(key);
        if (node.hasNonNull(key) && !list.node.isArray()) {
            throw list.error("must be a list, in [ ]");
        }
        return IntStream.range(0, list.node.size())
                .mapToObj(i -> new JsonField(list.path + "[" + i + "]", list.node.get(i)))
                .toList();
    }

    String text() {
        if (!node.isTextual() || node.asText().isBlank()) {
            throw error("must be a text, in quotation marks");
        }
        return node.asText();
    }

    int wholeNumber(int least, int most) {
        if (!node.canConvertToInt()
                || !node.canConvertToExactIntegral()
                || node.asInt() < least
                || node.asInt() > most) {
            throw error("must be a whole number from " + least + (most == Integer.MAX_VALUE ? "" : " to " + most));
        }
        return node.asInt();
    }

    boolean asBoolean() {
        if (!node.isBoolean()) {
            throw error("must be true or false");
        }
        return node.asBoolean();
    }

    Millis millis() {
        if (!node.isNumber() || node.asDouble() < 0 || node.asDouble() > Millis.LIMIT_MS) {
            throw error("must be a number of milliseconds, 0 or more");
        }
        return Millis.of(node.decimalValue());
    }

    <E extends Enum<E> & Keyed> E choice(Class<E> type) {
        return Keyed.find(type, node.asText())
                .orElseThrow(() -> error("must be "
                        + Stream.of(type.getEnumConstants())
                                .map(each -> each.key())
                                .collect(Collectors.joining(" or "))));
    }

    BadInputException error(String cause) {
        return new BadInputException((path.isEmpty() ? "the file" : '"' + path + '"') + " " + cause + ".");
    }
}
