package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hubplan.formats.cells.Cells;
import org.hubplan.formats.headings.ColumnName;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Field.Fit;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.headings.Vocabulary;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Network;
import org.hubplan.model.Reading;
import org.hubplan.model.Size;
import org.jspecify.annotations.Nullable;

/** The columns that mark concentrators as required or as installed: with yes and no, or with a word for their state. */
final class Marks {
    private static final Pattern YES =
            Pattern.compile("(?iu)true|t|yes|y|x|1(\\.0)?|ja|j|oui|s[ií]|sim|wahr|vrai|\u2713");
    private static final Pattern NO = Pattern.compile("(?iu)false|f|no|n|0(\\.0)?|nein|non|não|falsch|faux");
    private static final Pattern REQUIRED =
            Pattern.compile("(?i)required|mandatory|forced|(must|forced?|always)[ _-]?(be )?open|pflicht");
    private static final Pattern INSTALLED =
            Pattern.compile("(?i)exist(s|ing|ent|ant|ente)|installed|built|in service|bestand|bestehend|vorhanden");
    private static final Pattern UNMARKED =
            Pattern.compile("(?i)candidate|chosen|new|potential|proposed|planned|optional|neu|geplant|3");
    private static final Set<String> HEADINGS = Vocabulary.set("status state type kind category role typ");

    private Marks() {}

    /** @param hasSizes whether a cell may name the size that is installed */
    static Layout find(Layout headed, boolean hasSizes) throws IOException {
        HeadedTable table = headed.table();
        Layout layout = headed;
        for (Field field :
                table.kind == TableKind.CONCENTRATORS ? List.of(Field.REQUIRED, Field.INSTALLED) : List.<Field>of()) {
            // "Installed" may as well hold a year, and "required" an amount.
            List<String> cells = table.cells(layout.of(field));
            boolean marks = cells.isEmpty() || Cells.mostly(cells, Marks::isMark);
            if (!marks
                    && !layout.isChosen(field)
                    && !(field == Field.INSTALLED && hasSizes && layout.fit(field) == Fit.EXACT)) {
                layout = layout.without(field);
            }
            for (int column : layout.isOpen(field) ? headed.free() : List.<Integer>of()) {
                if (saysState(table, column, field == Field.REQUIRED ? REQUIRED : INSTALLED)) {
                    layout = layout.with(field, new Layout.Pick(column, Fit.WORD, List.of()));
                } else if (field == Field.REQUIRED && isCodedType(table, column)) {
                    layout = layout.failing(table.place(
                                    null, column, "holds 0 and 1, as ArcGIS codes candidates and required sites")
                            .between(
                                    Reading.of("1 marks a required site", "column", table.choice(field, column)),
                                    Reading.of("it does not", "column", table.choice(field, Header.NO_COLUMN))));
                }
            }
        }
        return layout;
    }

    private static boolean isMark(String text) {
        return Stream.of(YES, NO, REQUIRED, INSTALLED, UNMARKED)
                .anyMatch(words -> words.matcher(text).matches());
    }

    /** The few marked sites may stand anywhere among thousands of candidates. */
    private static boolean saysState(HeadedTable table, int column, Pattern state) throws IOException {
        boolean[] found = {false};
        ColumnName name = table.names.get(column);
        if (name.hasAny(HEADINGS) || name.key().endsWith("type") || Cells.mostly(table.cells(column), Marks::isMark)) {
            table.survey(row -> !(found[0] = state.matcher(row.text(column)).matches()));
        }
        return found[0];
    }

    private static boolean isCodedType(HeadedTable table, int column) {
        return table.names.get(column).key().matches("facilityty(pe)?")
                && table.cells(column).containsAll(List.of("0", "1"));
    }

    static boolean isRequired(RowReader reader, Row row) {
        String text = reader.cell(row, Field.REQUIRED);
        boolean ofStates = reader.layout.fit(Field.REQUIRED) == Fit.WORD;
        if (text.equalsIgnoreCase("competitor") || (!ofStates && !Cells.isMissing(text) && !isMark(text))) {
            String message = "must say whether the site is required or a candidate, but is " + Texts.quote(text);
            reader.reject(row, reader.layout.of(Field.REQUIRED), Skip.FAULTY, message);
        }
        return REQUIRED.matcher(text).matches()
                || (!ofStates && YES.matcher(text).matches());
    }

    /** What the row says is installed, for {@link #withInstalled} to resolve once the sizes are known. */
    static @Nullable String installedText(RowReader reader, Row row) {
        String text = reader.cell(row, Field.INSTALLED);
        boolean ofStates = reader.layout.fit(Field.INSTALLED) == Fit.WORD;
        return text.isEmpty() || (ofStates && !INSTALLED.matcher(text).matches()) ? null : text;
    }

    static boolean saysInstalled(@Nullable String text) {
        return text != null
                && (YES.matcher(text).matches() || INSTALLED.matcher(text).matches());
    }

    /** The concentrators, each with the name of a size, with all or with nothing as installed. */
    static List<Concentrator> withInstalled(List<Concentrator> sites, Sites<Concentrator> table, Notes notes) {
        List<Concentrator> resolved = new ArrayList<>();
        for (Concentrator site : sites) {
            String text = site.installed();
            if (text == null || text.equals(Concentrator.ALL_INSTALLED) || site.sizeIndex(text) != Network.NONE) {
                resolved.add(site);
                continue;
            }
            String size = site.sizes().stream()
                    .map(Size::name)
                    .filter(text::equalsIgnoreCase)
                    .findFirst()
                    .orElse(null);
            if (size == null && !isMark(text) && !Cells.isMissing(text)) {
                String message = "must be yes, no or one of the site's sizes, but is " + Texts.quote(text);
                notes.faults.add(table.place(resolved.size(), Field.INSTALLED, message));
            }
            resolved.add(site.toBuilder()
                    .installed(size == null && saysInstalled(text) ? Concentrator.ALL_INSTALLED : size)
                    .build());
        }
        return resolved;
    }
}
