package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.List;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.tables.Table;

/** Recognises a plan that Hubplan exported, whose assignments are read back as terminals on their new homes. */
final class ExportedPlan {
    private static final List<String> ASSIGNMENTS = List.of("terminal", "concentrator", "terminalName", "current");

    /** A map holds the loads too, and has no column for names or earlier homes where no site has one. */
    private static final List<String> ON_A_MAP = List.of("role", "terminal", "concentrator", "usableCapacity");

    private ExportedPlan() {}

    static boolean isAssignments(Header header) {
        List<String> headings = header.row().texts();
        return headings.containsAll(ASSIGNMENTS) || headings.containsAll(ON_A_MAP);
    }

    static boolean isAssignments(Table table) throws IOException {
        return table.head(1).stream().anyMatch(row -> isAssignments(new Header(row)));
    }

    static Layout withNewHomes(Layout layout) {
        HeadedTable table = layout.table();
        if (table.kind != TableKind.TERMINALS || !isAssignments(table.header) || layout.isDecided(Field.CURRENT)) {
            return layout;
        }
        int column = table.header.row().texts().indexOf("concentrator");
        return layout.with(Field.CURRENT, column)
                .noting(
                        column,
                        "this is an exported plan, so its new homes were read as today's. For the homes before it, in \"current\", "
                                + table.advice(Field.CURRENT)
                                + ". A plan does not hold its network's other links and limits, and its demands include any growth");
    }
}
