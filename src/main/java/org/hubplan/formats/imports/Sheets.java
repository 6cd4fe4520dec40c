package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.tables.Table;
import org.hubplan.formats.text.InputFile;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.InputError;

/** Tells which sheet of a workbook is which table: as the user chose, else by its name, else by its columns. */
final class Sheets {
    private static final int MOST_SHEETS = 200;

    private final InputFile file;
    private final ImportOptions options;
    private final List<Table> all;
    private final Map<Table, List<Row>> free = new LinkedHashMap<>();

    Sheets(InputFile file, List<Table> sheets, ImportOptions options) throws IOException {
        this.file = file;
        this.options = options;
        this.all = sheets;
        if (sheets.size() > MOST_SHEETS) {
            throw file.fault(null, "has more than " + MOST_SHEETS + " sheets");
        }
        for (Table sheet : sheets) {
            List<Row> head = sheet.head(Header.ROWS_SEARCHED);
            if (!head.isEmpty()) {
                free.put(sheet, head);
            }
        }
    }

    /** The sheet for a table that this file must hold. */
    Table require(TableKind kind, boolean holdsOnlyThat) {
        return find(kind)
                .or(() -> holdsOnlyThat && all.size() == 1 ? Optional.of(all.get(0)) : Optional.empty())
                .or(() -> holdsOnlyThat ? takeOnly(kind, this::looksLikeData) : Optional.empty())
                .orElseThrow(() -> file.fault(
                        null,
                        "no sheet was recognised as the %s. The sheets are %s. Name it with --sheet %1$s=SHEET, or give"
                                        .formatted(kind, listing(all))
                                + " that table as a file of its own"));
    }

    Optional<Table> find(TableKind kind) {
        String chosen = options.sheet(kind);
        if (chosen != null) {
            return chosen.isEmpty() ? Optional.empty() : Optional.of(takeChosen(kind, chosen));
        }
        if (kind == TableKind.UPLINKS) {
            return takeOnly(kind, sheet -> isNamedAs(sheet, kind) && looksLikeData(sheet));
        }
        if (kind == TableKind.SIZES) {
            return takeOnly(
                    kind,
                    sheet -> name(sheet).matches("(?i)(equipment[ _])?sizes?|catalog(ue)?")
                            && looksLikeData(sheet)
                            && has(sheet, kind, Field.CAPACITY, Field.Fit.STEM));
        }
        // A template's sheet of links that was left empty means that there are none.
        Predicate<Table> inUse = sheet -> kind != TableKind.LINKS || looksLikeData(sheet);
        return takeOnly(kind, inUse.and(sheet -> name(sheet).equalsIgnoreCase(kind.toString())))
                .or(() -> takeOnly(kind, sheet -> isNamedAs(sheet, kind) && fits(sheet, kind)))
                .or(() -> takeOnly(kind, inUse.and(sheet -> hasOwnColumn(sheet, kind, Field.Fit.WORD))))
                .or(() -> kind == TableKind.LINKS ? Optional.empty() : findByHints(kind));
    }

    private Optional<Table> findByHints(TableKind kind) {
        return takeOnly(
                        kind,
                        sheet -> looksLikeData(sheet)
                                && TableKind.hintedAt(name(sheet)).orElse(null) == kind)
                .or(() -> takeOnly(kind, sheet -> hasOwnColumn(sheet, kind, Field.Fit.HINT)));
    }

    /** Whether these are the sheets of an exported plan. */
    boolean holdPlan() {
        return options.sheet(TableKind.TERMINALS) == null
                && named("loads").isPresent()
                && named("assignments")
                        .filter(sheet -> ExportedPlan.isAssignments(
                                new Header(head(sheet).get(0))))
                        .isPresent();
    }

    /** A plan's terminals are its assignments, and its concentrators its loads. */
    Map<TableKind, Table> takePlan() {
        return Map.of(
                TableKind.TERMINALS,
                named("assignments").orElseThrow(),
                TableKind.CONCENTRATORS,
                named("loads").orElseThrow());
    }

    private Optional<Table> named(String name) {
        return free.keySet().stream().filter(sheet -> name(sheet).equals(name)).findFirst();
    }

    /** The one sheet of data that is left, if there is just one. */
    Optional<Table> takeLast() {
        List<Table> left = unused();
        return left.size() == 1 ? takeOnly(TableKind.LINKS, left::contains) : Optional.empty();
    }

    void warnOfUnused(Notes notes) {
        if (!unused().isEmpty()) {
            notes.warn(InputError.inFile(
                    file.name(),
                    null,
                    null,
                    "these sheets were not read: %s. To read one, name it, as in --sheet links=SHEET"
                            .formatted(listing(unused()))));
        }
    }

    /** The sheets of data that were not taken. */
    List<Table> unused() {
        return free.keySet().stream().filter(this::looksLikeData).toList();
    }

    private Table takeChosen(TableKind kind, String chosen) {
        Table sheet = all.stream()
                .filter(candidate -> name(candidate).equalsIgnoreCase(chosen))
                .findFirst()
                .orElseThrow(() -> file.fault(
                        null,
                        "has no sheet %s. Its sheets are %s. Name one with --sheet %s=SHEET"
                                .formatted(Texts.quote(chosen), listing(all), kind)));
        free.remove(sheet);
        return sheet;
    }

    private Optional<Table> takeOnly(TableKind kind, Predicate<Table> test) {
        List<Table> found = new ArrayList<>(free.keySet());
        found.removeIf(test.negate());
        if (found.size() > 1) {
            throw file.fault(
                    null,
                    "more than one sheet could be the %s: %s. Name one with --sheet %1$s=SHEET"
                            .formatted(kind, listing(found)));
        }
        found.forEach(free::remove);
        return found.stream().findFirst();
    }

    private static boolean isNamedAs(Table sheet, TableKind kind) {
        return TableKind.spokenOf(name(sheet)).orElse(null) == kind;
    }

    /** A sheet "Costs" or "Hub notes" need not be a table of the network. */
    private boolean fits(Table sheet, TableKind kind) {
        return kind == TableKind.LINKS
                ? looksLikeData(sheet)
                : Header.knownNames(header(sheet, kind).row(), kind, chosen(kind)) > 1;
    }

    private boolean hasOwnColumn(Table sheet, TableKind kind, Field.Fit least) {
        boolean links = has(sheet, TableKind.LINKS, Field.TERMINAL, least)
                && has(sheet, TableKind.LINKS, Field.CONCENTRATOR, least)
                && has(sheet, TableKind.LINKS, Field.COST, least);
        boolean capacity = has(sheet, TableKind.CONCENTRATORS, Field.CAPACITY, least);
        return switch (kind) {
            case CONCENTRATORS -> capacity && !links;
            case TERMINALS -> has(sheet, kind, Field.DEMAND, least) && !capacity && !links;
            case SIZES, UPLINKS -> false;
            // A sheet of today's assignments has the same columns, so a name that the user gave it must agree.
            case LINKS -> links && name(sheet).matches("\\p{L}+ ?\\d+");
        };
    }

    private boolean has(Table sheet, TableKind kind, Field field, Field.Fit least) {
        Header header = header(sheet, kind);
        String chosen = options.columns(kind).get(field);
        return chosen != null
                ? !header.columnsCalled(chosen).isEmpty()
                : header.row().filled() > 1
                        && header.names().stream()
                                .anyMatch(name -> field.fit(name, kind).isAtLeast(least));
    }

    private boolean looksLikeData(Table sheet) {
        return head(sheet).stream().filter(row -> row.width() > 1).count() > 1;
    }

    private Header header(Table sheet, TableKind kind) {
        return Header.find(head(sheet), kind, chosen(kind));
    }

    private List<String> chosen(TableKind kind) {
        return List.copyOf(options.columns(kind).values());
    }

    private List<Row> head(Table sheet) {
        return Objects.requireNonNull(free.get(sheet));
    }

    private static String name(Table sheet) {
        return Objects.requireNonNullElse(sheet.origin().sheet(), "");
    }

    private static String listing(List<Table> sheets) {
        return sheets.stream().map(sheet -> Texts.quote(name(sheet))).collect(Collectors.joining(", "));
    }
}
