package org.fiducia.core.formats.xml;

import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fiducia.core.formats.channel.FileFormatException;

/** An element with its own text. Names are without their namespace. */
public record XmlElement(String name, Map<String, String> attributes, String text, List<XmlElement> children) {
    /** Every element that is reached by stepping down through children of these names. */
    public List<XmlElement> all(String... path) {
        var reached = Stream.of(this);
        for (var step : path) {
            reached = reached.flatMap(parent -> parent.children.stream()).filter(child -> child.name.equals(step));
        }
        return reached.toList();
    }

    public Optional<XmlElement> first(String... path) {
        return all(path).stream().findFirst();
    }

    public XmlElement require(String... path) {
        return first(path)
                .orElseThrow(() -> new FileFormatException("<" + name + "> has no <" + String.join("/", path) + ">"));
    }

    /** Empty if there is no such element. */
    public String textOf(String... path) {
        return first(path).map(XmlElement::text).orElse("");
    }

    /** Empty if there is no such attribute. */
    public String attribute(String attributeName) {
        return attributes.getOrDefault(attributeName, "");
    }

    /** Decodes the text. A damaged character is refused, where the MIME decoder would skip it and shift the rest. */
    public byte[] base64() {
        try {
            return Base64.getDecoder().decode(text.replaceAll("\\s+", ""));
        } catch (IllegalArgumentException e) {
            throw new FileFormatException("the Base64 data in <" + name + "> is damaged", e);
        }
    }
}
