package org.hubplan.formats.tables;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.hubplan.formats.text.InputFile;
import org.hubplan.formats.text.Room;

/** The merged cells and hidden columns of a sheet, which the workbook library does not report. */
final class SheetLayout {
    static final int COLUMNS_IN_A_SHEET = 16_384;
    private static final int BYTES_PER_MERGE = 48;
    private static final String MERGE = "mergeCell";

    /** In the order of their first rows. */
    final List<CellRangeAddress> merges = new ArrayList<>();

    final BitSet hiddenColumns = new BitSet();

    /** Whether the workbook asks to be recalculated when it is opened. */
    boolean awaitsCalculation;

    private SheetLayout() {}

    /** @param relation the id by which the workbook refers to the sheet */
    static SheetLayout read(InputFile file, String relation, Room room) throws IOException, XMLStreamException {
        SheetLayout layout = new SheetLayout();
        try (ZipFile zip = XlsxGuard.open(file)) {
            for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
                if (part.getName().matches("(?i).*workbook\\d*\\.xml")) {
                    scan(zip, part, element -> {
                        layout.awaitsCalculation =
                                attribute(element, "fullCalcOnLoad").matches("1|true");
                        return !layout.awaitsCalculation;
                    });
                }
            }
            for (ZipArchiveEntry sheet : partsOf(relation, zip)) {
                // Merges are listed after all the cells, so a sheet without any is not parsed to its end.
                boolean hasMerges = mentionsMerges(zip, sheet);
                scan(zip, sheet, element -> {
                    layout.take(element, room);
                    return hasMerges || !element.getLocalName().equals("sheetData");
                });
            }
        }
        layout.merges.sort(Comparator.comparingInt(CellRangeAddress::getFirstRow));
        return layout;
    }

    private void take(XMLStreamReader element, Room room) {
        if (element.getLocalName().equals(MERGE)) {
            room.addBytes("file", BYTES_PER_MERGE);
            merges.add(CellRangeAddress.valueOf(attribute(element, "ref")));
        } else if (element.getLocalName().equals("col")
                && (attribute(element, "hidden").matches("1|true")
                        || attribute(element, "width").matches("0(\\.0*)?"))) {
            int last = Math.min(Integer.parseInt(attribute(element, "max")), COLUMNS_IN_A_SHEET);
            hiddenColumns.set(Math.max(0, Math.min(Integer.parseInt(attribute(element, "min")) - 1, last)), last);
        }
    }

    private static List<ZipArchiveEntry> partsOf(String relation, ZipFile zip) throws IOException, XMLStreamException {
        List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
        List<String> targets = new ArrayList<>();
        for (ZipArchiveEntry part : parts) {
            if (part.getName().matches("(?i).*workbook\\d*\\.xml\\.rels")) {
                scan(zip, part, element -> {
                    if (attribute(element, "Id").equals(relation)) {
                        targets.add(attribute(element, "Target").replaceFirst("^[./]+", "/"));
                    }
                    return true;
                });
            }
        }
        return parts.stream()
                .filter(part -> targets.stream().anyMatch(("/" + part.getName())::endsWith))
                .limit(1)
                .toList();
    }

    private static boolean mentionsMerges(ZipFile zip, ZipArchiveEntry sheet) throws IOException {
        try (InputStream in = zip.getInputStream(sheet)) {
            String before = "";
            for (byte[] chunk = in.readNBytes(1 << 16); chunk.length > 0; chunk = in.readNBytes(1 << 16)) {
                String text = before + new String(chunk, StandardCharsets.ISO_8859_1);
                if (text.contains(MERGE)) {
                    return true;
                }
                before = text.substring(Math.max(0, text.length() - MERGE.length()));
            }
        }
        return false;
    }

    /** Shows the visitor the start of each element, for as long as it answers true. */
    private static void scan(ZipFile zip, ZipArchiveEntry part, Predicate<XMLStreamReader> visitor)
            throws IOException, XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try (InputStream in = zip.getInputStream(part)) {
            XMLStreamReader xml = factory.createXMLStreamReader(in);
            boolean more = true;
            while (more && xml.hasNext()) {
                more = xml.next() != XMLStreamConstants.START_ELEMENT || visitor.test(xml);
            }
        }
    }

    private static String attribute(XMLStreamReader element, String name) {
        return Objects.requireNonNullElse(element.getAttributeValue(null, name), "");
    }
}
