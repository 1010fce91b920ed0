package org.fiducia.core.formats.aecg;

import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * Writes indented XML, and opens several nested elements at once. Attributes are given as alternating names and values.
 */
final class XmlOutput {
    private static final Pattern NOT_XML = Pattern.compile("[\\p{Cntrl}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\n\\t]]");

    private final XMLStreamWriter xml;
    private final Deque<Integer> levelsOpened = new ArrayDeque<>();
    private int depth;

    XmlOutput(OutputStream out, String root, String namespace) throws XMLStreamException {
        xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
        xml.writeStartDocument("UTF-8", "1.0");
        open(root, "xmlns", namespace, "xmlns:xsi", XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI);
    }

    /** Opens every element of a path such as {@code component/series}; the attributes go to the last. */
    void open(String path, String... attributes) throws XMLStreamException {
        var names = path.split("/", -1);
        for (var name : names) {
            newLine();
            xml.writeStartElement(name);
            depth++;
        }
        write(attributes);
        levelsOpened.push(names.length);
    }

    /** Closes what the latest {@link #open} opened. */
    void close() throws XMLStreamException {
        for (int level = levelsOpened.pop(); level > 0; level--) {
            depth--;
            newLine();
            xml.writeEndElement();
        }
        if (levelsOpened.isEmpty()) {
            newLine();
            xml.flush();
        }
    }

    void empty(String name, String... attributes) throws XMLStreamException {
        newLine();
        xml.writeEmptyElement(name);
        write(attributes);
    }

    void text(String name, String text) throws XMLStreamException {
        newLine();
        xml.writeStartElement(name);
        xml.writeCharacters(NOT_XML.matcher(text).replaceAll(" "));
        xml.writeEndElement();
    }

    private void write(String... attributes) throws XMLStreamException {
        for (int i = 0; i < attributes.length; i += 2) {
            xml.writeAttribute(attributes[i], NOT_XML.matcher(attributes[i + 1]).replaceAll(" "));
        }
    }

    private void newLine() throws XMLStreamException {
        xml.writeCharacters("\n" + " ".repeat(depth));
    }
}
