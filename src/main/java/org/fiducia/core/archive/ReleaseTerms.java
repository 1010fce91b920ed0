package org.fiducia.core.archive;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.fiducia.core.BadInputException;

/**
 * A release's name, date, licence, citation and cautions.
 *
 * @param licence an SPDX identifier such as {@code CC-BY-4.0}, or the coordinator's own words; empty if none is granted
 * @param citation how to cite it, including the credit for its recordings; may be empty
 * @param cautions such as that its ECGs are synthetic
 */
public record ReleaseTerms(
        String study, int release, String releasedAt, String licence, String citation, List<String> cautions) {
    public static final String FILE = "terms.json";

    static final JsonMapper JSON = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .build();

    public ReleaseTerms {
        cautions = List.copyOf(cautions);
    }

    public static ReleaseTerms read(byte[] json) {
        try {
            return JSON.readValue(json, ReleaseTerms.class);
        } catch (IOException e) {
            throw new BadInputException(FILE + " cannot be read.", e);
        }
    }

    public byte[] json() {
        return pretty(this);
    }

    String title() {
        return study + ", release " + release;
    }

    static byte[] pretty(Object value) {
        try {
            return (JSON.writerWithDefaultPrettyPrinter()
                                    .writeValueAsString(value)
                                    .replace("\r", "") + "\n")
                    .getBytes(StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
