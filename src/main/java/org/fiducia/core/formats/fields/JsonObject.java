package org.fiducia.core.formats.fields;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fiducia.core.Keyed;
import org.fiducia.core.ecg.Millis;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object for writing, with its keys in insertion order. A value may be a {@code JsonObject}, a string, a
 * boolean, a number, a {@code Millis}, a {@code Keyed}, an {@code Optional}, an {@code Iterable}, a {@code Stream}
 * (written only once) or null. It uses only Jackson's generator, because loading the mapper would take a tenth of a
 * short command's time.
 */
public final class JsonObject {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();

    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    public static JsonObject of(String key, @Nullable Object value) {
        return new JsonObject().and(key, value);
    }

    public JsonObject and(String key, @Nullable Object value) {
        fields.put(key, value);
        return this;
    }

    /** Indented, with a line end after it. */
    public String pretty() {
        var out = new ByteArrayOutputStream();
        writePretty(out);
        return out.toString(UTF_8);
    }

    /** The stream stays open. */
    public void writePretty(OutputStream out) {
        var separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withArrayEmptySeparator("")
                .withObjectEmptySeparator("");
        var indenter = new DefaultIndenter("  ", "\n");
        var printer = new DefaultPrettyPrinter(separators)
                .withObjectIndenter(indenter)
                .withArrayIndenter(indenter);
        try (var json = FACTORY.createGenerator(out).setPrettyPrinter(printer)) {
            write(json, this);
            json.writeRaw('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String compact() {
        var text = new StringWriter();
        try (var json = FACTORY.createGenerator(text)) {
            write(json, this);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value instanceof JsonObject object) {
            json.writeStartObject();
            for (var field : object.fields.entrySet()) {
                json.writeFieldName(field.getKey());
                write(json, field.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof Iterable<?> items) {
            writeArray(json, items.iterator());
        } else if (value instanceof Stream<?> items) {
            writeArray(json, items.iterator());
        } else if (value instanceof Optional<?> optional) {
            write(json, optional.orElse(null));
        } else if (value instanceof Double number) {
            // Nine decimals keep every meaningful digit, and hide floating-point error.
            json.writeNumber(BigDecimal.valueOf(number)
                    .setScale(9, RoundingMode.HALF_EVEN)
                    .stripTrailingZeros());
        } else if (value instanceof Millis time) {
            json.writeNumber(time.toDecimal());
        } else {
            json.writeObject(value instanceof Keyed keyed ? keyed.key() : value);
        }
    }

    private static void writeArray(JsonGenerator json, Iterator<?> items) throws IOException {
        json.writeStartArray();
        while (items.hasNext()) {
            write(json, items.next());
        }
        json.writeEndArray();
    }
}
