package org.hubplan.formats.gis;

import java.io.Reader;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.hubplan.formats.text.Texts;
import org.jspecify.annotations.Nullable;

/** Steps through the elements of XML. It takes no DTD and no entity, so a file can name nothing outside itself. */
final class XmlCursor {
    private static final int DEEPEST = 100;
    private static final int LONGEST_TEXT = 1 << 25;

    private final XMLStreamReader xml;
    private int depth;

    XmlCursor(Reader in) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Programs often write a prefix such as xsi: or gx: without declaring it.
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        xml = factory.createXMLStreamReader(in);
    }

    static String describe(XMLStreamException broken) {
        String why = Texts.printable(String.valueOf(broken.getMessage()).replaceFirst("(?s)^.*Message: ", ""));
        return "is not well-formed XML%s: %s"
                .formatted(
                        broken.getLocation() == null
                                ? ""
                                : " in line " + broken.getLocation().getLineNumber(),
                        why.substring(0, Math.min(why.length(), 200)));
    }

    /** Moves to the next child of the open element; or to that element's end, and answers false. */
    boolean toChild() throws XMLStreamException {
        while (xml.hasNext()) {
            int event = next();
            if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
                return event == XMLStreamConstants.START_ELEMENT;
            }
        }
        return false;
    }

    /** Without its prefix. */
    String name() {
        String name = xml.getLocalName();
        return name.substring(name.indexOf(':') + 1);
    }

    @Nullable
    String attribute(String name) {
        return xml.getAttributeValue(null, name);
    }

    /** All text up to the end of the open element. */
    String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int own = depth; depth >= own; ) {
            int event = next();
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
                if (text.length() > LONGEST_TEXT) {
                    throw new XMLStreamException("an element holds too much text", xml.getLocation());
                }
            }
        }
        return text.toString().strip();
    }

    void skip() throws XMLStreamException {
        for (int own = depth; depth >= own; ) {
            next();
        }
    }

    private int next() throws XMLStreamException {
        int event = xml.next();
        depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        if (depth > DEEPEST) {
            throw new XMLStreamException("elements are nested over " + DEEPEST + " deep", xml.getLocation());
        }
        if (event == XMLStreamConstants.ENTITY_REFERENCE) {
            throw new XMLStreamException("entities are not read", xml.getLocation());
        }
        return event;
    }
}
