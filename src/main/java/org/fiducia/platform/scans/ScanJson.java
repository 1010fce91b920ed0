package org.fiducia.platform.scans;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import org.fiducia.core.BadInputException;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.core.paper.grid.GridMode;

/** The JSON in which settings, tracings and headers are stored. */
public final class ScanJson {
    private static final JsonMapper JSON = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .build();

    private ScanJson() {}

    /** Settings as somebody sent them. What they leave out is found from the page. */
    public static DigitizerSettings settings(JsonNode sent) {
        if (!(sent instanceof ObjectNode given)) {
            throw new BadInputException("The settings must be a JSON object.");
        }
        try {
            ObjectNode all = JSON.valueToTree(DigitizerSettings.AUTOMATIC);
            given.properties().stream()
                    .filter(field -> !field.getValue().isNull())
                    .forEach(field -> all.set(field.getKey(), field.getValue()));
            var settings = JSON.treeToValue(all, DigitizerSettings.class);
            if (settings.grid() instanceof GridMode.Rectangle
                    && !all.path("grid").hasNonNull("box")) {
                throw new BadInputException("The settings cannot be read: check grid.");
            }
            return settings;
        } catch (JsonProcessingException e) {
            if (e.getCause() instanceof BadInputException refused) {
                throw refused;
            }
            var field = e instanceof JsonMappingException at && !at.getPath().isEmpty()
                    ? at.getPath().get(0).getFieldName()
                    : "the lists";
            throw new BadInputException("The settings cannot be read: check " + field + ".", e);
        }
    }

    public static String write(Object value) {
        try {
            return JSON.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    @SuppressWarnings("UnusedException") // Jackson's complaint would quote the text, which may name a patient.
    public static <T> T read(String stored, Class<T> type) {
        try {
            return JSON.readerFor(type)
                    .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                    .readValue(stored);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("A stored " + type.getSimpleName() + " cannot be read");
        }
    }
}
