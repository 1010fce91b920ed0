package org.fiducia.core.formats.xml;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.SignalLimits;
import org.fiducia.core.formats.table.TextFile;

/**
 * Reads a document into a tree. Everything before the root element is skipped, including the document type of MUSE
 * files and any entity that a hostile file declares.
 */
public final class XmlFile {
    private static final int MAX_DEPTH = 100;
    private static final int MAX_ELEMENTS = 1_000_000;
    private static final Pattern START_TAG = Pattern.compile("<(?:[\\w.-]{1,60}:)?([A-Za-z_][\\w.-]*)");

    /**
     * Control codes, which devices copy from typed comments. They are replaced by U+FFFD, which makes a number invalid.
     */
    private static final Pattern FORBIDDEN =
            Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F]|&#(?:x0{0,3}[0-8BCEFbcef]|x0{0,2}1\\p{XDigit}|[0-8]);");

    private final XMLStreamReader xml;
    private int elements;

    private XmlFile(XMLStreamReader xml) {
        this.xml = xml;
    }

    /** The root element's name, if this start of a text is XML. */
    public static Optional<String> rootName(String start) {
        if (!start.stripLeading().startsWith("<")) {
            return Optional.empty();
        }
        var tag = START_TAG.matcher(start).region(rootPosition(start), start.length());
        return Optional.of(tag.lookingAt() ? tag.group(1) : "");
    }

    public static XmlElement read(Path file) throws IOException {
        var text = TextFile.decode(SignalLimits.wholeFile(file))
                .orElseThrow(() -> new FileFormatException("this is not XML"));
        int root = rootPosition(text);
        long linesDropped = text.chars().limit(root).filter(c -> c == '\n').count();
        var factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            var xml = factory.createXMLStreamReader(
                    new StringReader(FORBIDDEN.matcher(text.substring(root)).replaceAll("\uFFFD")));
            xml.nextTag();
            return new XmlFile(xml).element(0);
        } catch (XMLStreamException e) {
            long line = linesDropped
                    + (e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber()));
            throw new FileFormatException("the XML is cut off, is damaged or uses an entity at line " + line, e);
        } catch (MissingResourceException missingParserMessage) {
            throw new FileFormatException("the XML is damaged", missingParserMessage);
        }
    }

    private static int rootPosition(String text) {
        int at = text.indexOf('<');
        while (at >= 0 && (text.startsWith("<?", at) || text.startsWith("<!", at))) {
            int end = text.startsWith("<!--", at) ? text.indexOf("-->", at) : at + 1;
            at = end < 0 ? -1 : text.indexOf('<', end);
        }
        return at < 0 ? text.length() : at;
    }

    private XmlElement element(int depth) throws XMLStreamException {
        elements++;
        FileFormatException.require(depth <= MAX_DEPTH, "its XML is nested more than a hundred deep");
        FileFormatException.require(elements <= MAX_ELEMENTS, "its XML has more than a million elements");
        var name = xml.getLocalName();
        var attributes = new HashMap<String, String>();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            attributes.put(
                    xml.getAttributeLocalName(i), xml.getAttributeValue(i).strip());
        }
        var text = new StringBuilder();
        var children = new ArrayList<XmlElement>();
        for (int event = xml.next(); event != XMLStreamConstants.END_ELEMENT; event = xml.next()) {
            switch (event) {
                case XMLStreamConstants.START_ELEMENT -> children.add(element(depth + 1));
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> text.append(xml.getText());
                case XMLStreamConstants.ENTITY_REFERENCE -> throw new XMLStreamException("entity", xml.getLocation());
                default -> {}
            }
        }
        return new XmlElement(name, Map.copyOf(attributes), text.toString().strip(), List.copyOf(children));
    }
}
