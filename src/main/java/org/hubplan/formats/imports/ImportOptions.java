package org.hubplan.formats.imports;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hubplan.formats.cells.DecimalMark;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.preparation.PreparationOptions;
import org.hubplan.formats.text.Texts;
import org.hubplan.formats.text.TypedNumber;
import org.hubplan.model.InputErrors;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Limits;
import org.hubplan.model.Metric;
import org.hubplan.model.Reading;
import org.hubplan.model.Units;
import org.jspecify.annotations.Nullable;

/** What the user says about the files. Flags and form fields have the same names and are read by the same code. */
public final class ImportOptions {
    /** The options; {@code column}, {@code sheet}, {@code skip} and {@code assume} may be repeated. */
    public static final List<String> NAMES = Stream.concat(
                    Stream.of(
                            "name",
                            "metric",
                            "problem",
                            "capacity",
                            "demand",
                            "column",
                            "sheet",
                            "charset",
                            "separator",
                            "decimal",
                            "skip",
                            "assume",
                            "ids",
                            "cost-unit",
                            "demand-unit"),
                    PreparationOptions.NAMES.stream())
            .toList();

    public static final ImportOptions NONE = parse(Map.of());

    private final Map<String, List<String>> values;
    private final InputErrors errors = new InputErrors();
    private final Map<TableKind, Map<Field, String>> columns = new EnumMap<>(TableKind.class);
    private final Map<TableKind, Map<String, String>> namedColumns = new EnumMap<>(TableKind.class);
    private final Set<Skip> skipped = EnumSet.noneOf(Skip.class);
    private final Set<Assumption> assumed = EnumSet.noneOf(Assumption.class);
    private final Map<TableKind, String> sheets = new EnumMap<>(TableKind.class);

    boolean idsAsNumbers;
    Units units = Units.NONE;

    final PreparationOptions preparation = new PreparationOptions(errors);

    @Nullable
    String name;

    @Nullable
    Metric metric;

    @Nullable
    Integer problem;

    @Nullable
    Double capacity;

    @Nullable
    Double demand;

    @Nullable
    Charset charset;

    @Nullable
    Character separator;

    @Nullable
    DecimalMark decimal;

    private ImportOptions(Map<String, List<String>> values) {
        this.values = new LinkedHashMap<>(values);
    }

    /**
     * @param values by the {@link #NAMES}; an empty value, as an untouched form field gives, counts as absent
     * @throws InvalidInputException naming each option that is unknown or has a bad value
     */
    public static ImportOptions parse(Map<String, List<String>> values) {
        ImportOptions options = new ImportOptions(values);
        values.forEach((option, given) ->
                given.stream().filter(value -> !value.isEmpty()).forEach(value -> options.set(option, value)));
        options.errors.throwIfAny();
        return options;
    }

    /** What these values of the option {@code assume} say. */
    public static List<Reading> readingsOf(List<String> words) {
        return Stream.of(Assumption.values())
                .filter(one -> words.contains(one.toString()))
                .map(Assumption::reading)
                .toList();
    }

    /** Those that have a value, under the names of their flags. */
    Map<String, List<String>> given() {
        Map<String, List<String>> given = new TreeMap<>();
        values.forEach((option, all) -> all.stream()
                .filter(value -> !value.isEmpty())
                .forEach(value -> given.computeIfAbsent(PreparationOptions.flagOf(option), unused -> new ArrayList<>())
                        .add(value)));
        return given;
    }

    ImportOptions with(String option, String value) {
        Map<String, List<String>> changed = new LinkedHashMap<>(values);
        changed.put(option, List.of(value));
        return parse(changed);
    }

    /** The headings that the user chose; an empty one says that the table has no such column. */
    Map<Field, String> columns(TableKind table) {
        return columns.getOrDefault(table, Map.of());
    }

    /** Likewise for fields that carry a name, such as {@code demand.ports}. */
    Map<String, String> namedColumns(TableKind table) {
        return namedColumns.getOrDefault(table, Map.of());
    }

    boolean mapsColumnsOf(TableKind table) {
        return columns.containsKey(table) || namedColumns.containsKey(table);
    }

    /** The end that the user put down the side of a matrix, by naming a column for it alone. */
    @Nullable
    Field matrixSide() {
        Map<Field, String> chosen = columns(TableKind.LINKS);
        boolean terminal = chosen.containsKey(Field.TERMINAL);
        return terminal == chosen.containsKey(Field.CONCENTRATOR)
                ? null
                : terminal ? Field.TERMINAL : Field.CONCENTRATOR;
    }

    /** The demand or capacity of sites that have none. */
    @Nullable
    Double standIn(TableKind table) {
        return table == TableKind.TERMINALS ? demand : capacity;
    }

    boolean assumes(Assumption assumption) {
        return assumed.contains(assumption);
    }

    boolean skips(Skip reason) {
        return skipped.contains(reason) || (reason != Skip.HIDDEN && skipped.contains(Skip.FAULTY));
    }

    @Nullable
    String sheet(TableKind table) {
        return sheets.get(table);
    }

    private String unit(String option, String value) {
        require(value.length() <= Limits.UNIT_LENGTH, option, "at most " + Limits.UNIT_LENGTH + " characters", value);
        return value;
    }

    private void set(String option, String typed) {
        String value = Texts.clean(typed);
        if (preparation.set(option, value)) {
            return;
        }
        switch (option) {
            case "name" -> name = value.isEmpty() ? null : value;
            case "metric" -> {
                metric = Metric.named(value).orElse(null);
                require(metric != null, option, "euclidean, euclidean-rounded or geodesic", value);
            }
            case "problem" -> {
                problem = value.matches("[1-9]\\d{0,8}") ? Integer.valueOf(value) : null;
                require(problem != null, option, "a whole number from 1", value);
            }
            case "capacity" ->
                capacity = value.equalsIgnoreCase("unlimited") ? Double.valueOf(Limits.AMOUNT) : amount(option, value);
            case "demand" -> demand = amount(option, value);
            case "column" -> setColumn(value);
            case "sheet" -> setSheet(value);
            case "skip" -> addWords(option, value, List.of(Skip.values()), skipped);
            case "assume" -> addWords(option, value, List.of(Assumption.values()), assumed);
            case "ids" -> {
                idsAsNumbers = value.equalsIgnoreCase("numbers");
                require(idsAsNumbers || value.equalsIgnoreCase("text"), option, "text or numbers", value);
            }
            case "cost-unit" -> units = new Units(unit(option, value), units.demand(), null);
            case "demand-unit" -> units = new Units(units.cost(), unit(option, value), null);
            case "charset" -> setCharset(value);
            case "separator" -> setSeparator(typed);
            case "decimal" -> {
                decimal = DecimalMark.named(value).orElse(null);
                require(decimal != null, option, "point or comma", value);
            }
            default ->
                errors.add(
                        Texts.printable(option),
                        Texts.closest(option, NAMES)
                                .map(meant -> "is not a known field. Did you mean \"" + meant + "\"?")
                                .orElse("is not a known field. The options are " + String.join(", ", NAMES)));
        }
    }

    private @Nullable Double amount(String option, String value) {
        TypedNumber number = TypedNumber.of(value);
        boolean plain = !Double.isNaN(number.withPoint()) && number.unit().isEmpty() && !value.contains(",");
        require(
                plain,
                option,
                "a number such as 1200 or 2.5" + (option.equals("capacity") ? ", or unlimited" : ""),
                value);
        errors.checkRange(option, plain ? number.withPoint() : null, 0, Limits.AMOUNT);
        return number.withPoint();
    }

    private void setColumn(String value) {
        String[] parts = value.split("=", 2);
        String[] path = parts[0].strip().split("\\.", 2);
        TableKind table = TableKind.named(path[0]).orElse(null);
        if (table == null || parts.length < 2 || path.length < 2) {
            require(
                    false,
                    "column",
                    "like terminals.demand=HEADING, for terminals, concentrators, links, sizes or uplinks",
                    value);
            return;
        }
        String resource = table.resourceIn(path[1]);
        String period = table == TableKind.TERMINALS ? Forecasts.periodIn(path[1]) : "";
        if (!resource.isEmpty() || !period.isEmpty()) {
            namedColumns
                    .computeIfAbsent(table, unused -> new LinkedHashMap<>())
                    .put(
                            period.isEmpty() ? table.resourceField(resource) : TableKind.FORECAST + period,
                            parts[1].strip());
            return;
        }
        Field field = table.fields().stream()
                .filter(known -> known.toString().equalsIgnoreCase(path[1]))
                .findFirst()
                .orElse(null);
        if (field == null) {
            errors.add(
                    "column",
                    "%s have no field %s. Their fields are %s, and %s for a further resource"
                            .formatted(
                                    table,
                                    Texts.quote(path[1]),
                                    String.join(", ", table.fieldNames()),
                                    table.resourceField("NAME")));
            return;
        }
        String earlier = columns.computeIfAbsent(table, unused -> new EnumMap<>(Field.class))
                .put(field, parts[1].strip());
        if (earlier != null && !earlier.equals(parts[1].strip())) {
            errors.add("column", "%s.%s is mapped twice".formatted(table, field));
        }
    }

    private <W> void addWords(String option, String value, List<W> known, Set<W> given) {
        for (String word : value.split("\\s*,\\s*", -1)) {
            List<W> named = known.stream()
                    .filter(one -> one.toString().equalsIgnoreCase(word))
                    .toList();
            given.addAll(named);
            require(
                    !named.isEmpty(),
                    option,
                    known.stream().map(String::valueOf).collect(Collectors.joining(", ", "one of ", "")),
                    word);
        }
    }

    private void setSheet(String value) {
        String[] parts = value.split("=", 2);
        TableKind table = TableKind.named(parts[0].strip()).orElse(null);
        require(table != null && parts.length == 2, "sheet", "like terminals=SHEET", value);
        if (table != null && parts.length == 2) {
            sheets.put(table, parts[1].strip());
        }
    }

    private void setCharset(String value) {
        charset = Stream.of(value)
                .filter(given -> given.matches("\\w[\\w.:+-]*") && Charset.isSupported(given))
                .map(Charset::forName)
                .findFirst()
                .orElse(null);
        require(charset != null, "charset", "an encoding such as windows-1252 or Shift_JIS", value);
    }

    private void setSeparator(String value) {
        String text = switch (value.toLowerCase(Locale.ROOT)) {
            case "tab", "\\t" -> "\t";
            case "comma" -> ",";
            case "semicolon" -> ";";
            case "space" -> " ";
            default -> value;
        };
        separator = text.matches("[^\"\\r\\n]") ? text.charAt(0) : null;
        require(separator != null, "separator", "comma, semicolon, tab, space or one character", value);
    }

    private void require(boolean holds, String option, String what, String value) {
        if (!holds) {
            errors.add(option, "must be " + what + ", but is " + Texts.quote(value));
        }
    }
}
