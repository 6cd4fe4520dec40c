package org.hubplan.formats.headings;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tables that make up a network. */
public enum TableKind {
    TERMINALS(
            List.of(
                    Field.ID,
                    Field.NAME,
                    Field.LAT,
                    Field.LON,
                    Field.X,
                    Field.Y,
                    Field.DEMAND,
                    Field.CURRENT,
                    Field.PART_OF),
            "terminal customer client subscriber user demand"),
    CONCENTRATORS(
            List.of(
                    Field.ID,
                    Field.NAME,
                    Field.LAT,
                    Field.LON,
                    Field.X,
                    Field.Y,
                    Field.CAPACITY,
                    Field.OPENING_COST,
                    Field.MAX_TERMINALS,
                    Field.MIN_LOAD,
                    Field.ZONE,
                    Field.RUNNING_COST,
                    Field.LOAD_COST,
                    Field.INSTALLED,
                    Field.REQUIRED,
                    Field.TIER),
            "concentrator hub facility facilities centre center depot exchange"),
    LINKS(
            List.of(Field.TERMINAL, Field.CONCENTRATOR, Field.COST, Field.DEMAND, Field.LENGTH),
            "link cost distance matrix"),
    SIZES(
            List.of(
                    Field.CONCENTRATOR,
                    Field.NAME,
                    Field.CAPACITY,
                    Field.OPENING_COST,
                    Field.RUNNING_COST,
                    Field.LOAD_COST,
                    Field.TIER),
            "size catalogue catalog"),
    UPLINKS(List.of(Field.CONCENTRATOR, Field.PARENT, Field.COST), "uplink");

    /** How the field of a terminal's demand in one period starts. */
    public static final String FORECAST = "forecast.";

    /** A data frame calls a second column of one name "demand.1", so a name of digits needs the plural. */
    private static final Pattern DEMAND = Pattern.compile("(?is)demand(?:s\\.|\\.(?!\\d+$))\\s*(\\S.*)");

    private static final Pattern CAPACITY = Pattern.compile("(?is)capacit(?:ies\\.|y\\.(?!\\d+$))\\s*(\\S.*)");

    private final List<Field> fields;

    private final String words;

    TableKind(List<Field> fields, String words) {
        this.fields = fields;
        this.words = " " + words + " ";
    }

    public static Optional<TableKind> named(String name) {
        return Arrays.stream(values())
                .filter(kind -> kind.toString().equalsIgnoreCase(name))
                .findFirst();
    }

    /** The kind that a sheet's name or a row's role speaks of. "Hub distances" are links, so those are tried first. */
    public static Optional<TableKind> spokenOf(String text) {
        List<String> spoken = ColumnName.of(text).words();
        return List.of(UPLINKS, LINKS, CONCENTRATORS, TERMINALS, SIZES).stream()
                .filter(kind -> spoken.stream().anyMatch(word -> kind.words.contains(" " + singular(word) + " ")))
                .findFirst();
    }

    /** As {@link #spokenOf}, and also by the nouns of other trades, such as warehouse and market. */
    public static Optional<TableKind> hintedAt(String text) {
        ColumnName name = ColumnName.of(text);
        return spokenOf(text)
                .or(() -> Optional.of(CONCENTRATORS).filter(kind -> name.hasAny(Vocabulary.CONCENTRATOR)))
                .or(() -> Optional.of(TERMINALS).filter(kind -> name.hasAny(Vocabulary.TERMINAL)));
    }

    private static String singular(String word) {
        return word.endsWith("s") && !word.endsWith("ies") ? word.substring(0, word.length() - 1) : word;
    }

    public List<Field> fields() {
        return fields;
    }

    /** What this table has of each resource. */
    public Field amount() {
        return this == TERMINALS || this == LINKS ? Field.DEMAND : Field.CAPACITY;
    }

    /** The field, and the heading, of a further resource in this table: {@code demand.ports}. */
    public String resourceField(String resource) {
        String plural = amount() == Field.DEMAND ? "demands" : "capacities";
        return (resource.matches("\\d+") ? plural : amount().toString()) + "." + resource;
    }

    /** The resource that a heading or a field of this table names, or empty. */
    public String resourceIn(String heading) {
        Matcher name = (amount() == Field.DEMAND ? DEMAND : CAPACITY).matcher(heading);
        return this != UPLINKS && name.matches() ? name.group(1) : "";
    }

    /** The heading of the terminals' demand in one period. */
    public static String forecastHeading(String period) {
        return Header.isYear(period) ? "demand " + period : FORECAST + period;
    }

    /** The id of a site that has none of its own, by its place from 0. */
    public String idAt(int place) {
        return (this == TERMINALS ? "T" : "C") + (place + 1);
    }

    /** The fields to which a column can be mapped, by their names in a network's JSON. */
    public List<String> fieldNames() {
        return fields.stream().map(Field::toString).toList();
    }

    public String singular() {
        return singular(toString());
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
