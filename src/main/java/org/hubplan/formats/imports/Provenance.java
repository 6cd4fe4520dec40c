package org.hubplan.formats.imports;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.model.InputError;

/**
 * How a revision was read and prepared.
 *
 * @param imports those of which it still holds a table, oldest first; none where it was sent as JSON, or stored before
 *     1.2.0
 */
public record Provenance(List<Import> imports) {
    public static final Provenance NONE = new Provenance(List.of());

    /**
     * One reading of files.
     *
     * @param files each part that was given, such as {@code terminals} or {@code routes}, to its file's name
     * @param options all that were in force, those taken over from the revision before included
     * @param notes what was assumed, left out or changed
     */
    public record Import(
            Map<String, String> files, Map<String, List<String>> options, List<ReadTable> tables, List<String> notes) {}

    /** @param columns each field that was read, to its column's heading */
    public record ReadTable(
            String table, String file, Map<String, String> columns, List<TableReport.LeftOut> leftOut) {}

    /** @param tablesKept false where the request holds a whole network */
    Provenance followedBy(ImportRequest request, ImportReport report, boolean tablesKept) {
        Map<String, String> files = new LinkedHashMap<>();
        request.files().forEach((part, file) -> files.put(part, file.name()));
        List<ReadTable> tables = report.tables().stream()
                .map(read ->
                        new ReadTable(read.table().toString(), read.origin().label(), read.mapping(), read.leftOut()))
                .toList();
        List<String> notes =
                report.warnings().stream().map(InputError::describe).toList();
        Stream<Import> earlier = imports.stream()
                .filter(old -> tablesKept && !files.keySet().containsAll(old.files.keySet()))
                .map(old -> new Import(
                        old.files,
                        old.options,
                        old.tables.stream()
                                .filter(table -> !files.containsKey(table.table))
                                .toList(),
                        old.notes));
        Import latest = new Import(files, request.options().given(), tables, notes);
        return new Provenance(Stream.concat(earlier, Stream.of(latest)).toList());
    }

    boolean hasTable(TableKind kind) {
        return imports.stream()
                .flatMap(read -> read.tables.stream())
                .anyMatch(read -> read.table.equals(kind.toString()));
    }

    /** The options that any of the imports gave, each as the latest gave it. */
    Map<String, List<String>> options() {
        Map<String, List<String>> options = new TreeMap<>();
        imports.forEach(read -> options.putAll(read.options));
        return options;
    }

    /** The headings that the user chose for a table when it was last read, as values of the option {@code column}. */
    List<String> chosenColumns(TableKind kind) {
        return imports.stream()
                .filter(read -> read.tables.stream().anyMatch(table -> table.table.equals(kind.toString())))
                .flatMap(read -> read.options.getOrDefault("column", List.of()).stream())
                .filter(choice -> choice.startsWith(kind + "."))
                .toList();
    }
}
