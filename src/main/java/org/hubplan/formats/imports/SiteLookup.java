package org.hubplan.formats.imports;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.hubplan.formats.cells.Cells;
import org.hubplan.formats.cells.MangledIds;
import org.hubplan.formats.headings.ColumnName;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Site;
import org.jspecify.annotations.Nullable;

/**
 * Finds the site that a cell refers to: by id, or else by name, by id in another letter case, or by a whole number that
 * a data frame wrote as 1.0, where just one site fits.
 */
final class SiteLookup {
    private static final Pattern DIGITS = Pattern.compile("\\d{1,40}(\\.\\d{1,40})?");

    /** What {@link #find} answers for a site whose row was left out. */
    private static final int LEFT_OUT = Network.NONE - 1;

    final TableKind kind;
    final List<? extends Site> sites;

    /** How each row of the sites' table is referred to, also those that were left out. */
    final List<String> listed = new ArrayList<>();

    /** The heading of the ids in the sites' own table. */
    final ColumnName heading;

    private final Map<String, Integer> index = new HashMap<>();
    private final boolean asNumbers;
    private @Nullable Map<String, Integer> byLooseText;
    private @Nullable Map<String, Integer> byValue;

    /** @param countFrom where sites are referred to by their place in their table, the number of the first */
    SiteLookup(Sites<?> table, @Nullable Integer countFrom, ImportOptions options) {
        kind = table.kind();
        sites = table.all();
        heading = table.layout() == null
                ? ColumnName.of("")
                : table.layout().columns().name(Field.ID);
        asNumbers = options.idsAsNumbers;
        int next = 0;
        for (String id : table.listed()) {
            String reference = countFrom == null ? id : String.valueOf(countFrom + listed.size());
            listed.add(reference);
            if (next < sites.size() && sites.get(next).id().equals(id)) {
                index.put(reference, next++);
            } else {
                index.putIfAbsent(reference, LEFT_OUT);
            }
        }
    }

    int size() {
        return sites.size();
    }

    @Nullable
    Position positionOf(String id) {
        int site = index.getOrDefault(id, Network.NONE);
        return site < 0 ? null : sites.get(site).position();
    }

    /** Whether the text names a site of the table, even one that was left out. */
    boolean knows(String text) {
        return find(text) != Network.NONE;
    }

    /** Whether the text names a site, or would but for its zeros. */
    boolean resembles(String text) {
        return knows(text) || alike(text) != Network.NONE;
    }

    /** The site's index, or a negative number. */
    int find(String text) {
        Integer exact = index.get(text);
        if (exact != null) {
            return exact;
        }
        if (byLooseText == null) {
            byLooseText = indexBy(site -> site.name() == null ? null : loosely(site.name()));
            byLooseText.putAll(indexBy(site -> loosely(site.id())));
        }
        int site = byLooseText.getOrDefault(loosely(text), Network.NONE);
        return site == Network.NONE && asNumbers ? alike(text) : site;
    }

    private int alike(String text) {
        String value = asNumber(text);
        if (value == null) {
            return Network.NONE;
        }
        if (byValue == null) {
            byValue = indexBy(site -> asNumber(site.id()));
        }
        return byValue.getOrDefault(value, Network.NONE);
    }

    /** As {@link #match}, and rejects the row if no table lists the site. */
    int require(RowReader reader, Row row, int column, String text) {
        int site = match(reader, row, column, text);
        if (site == Network.NONE && !knows(text)) {
            reader.reject(row, column, text.isEmpty() ? Skip.FAULTY : Skip.UNLISTED, whyUnknown(text), otherWay(text));
        }
        return site;
    }

    /** The id of a terminal's home today, or null where it has none. */
    @Nullable
    String home(RowReader reader, Row row) {
        int column = reader.layout.of(Field.CURRENT);
        String text = row.text(column);
        if (!index.containsKey(text) && Cells.isMissing(text)) {
            return null;
        }
        int site = match(reader, row, column, text);
        if (site == Network.NONE && knows(text)) {
            reader.warnOnce(
                    "home left out",
                    row,
                    column,
                    () -> Texts.quote(text) + " was left out, so this terminal and any like it have no home today");
        } else if (site == Network.NONE) {
            reader.rejectPart(row, column, Skip.UNLISTED, "home", whyUnknown(text), otherWay(text));
        }
        return site == Network.NONE ? null : sites.get(site).id();
    }

    /** The index of the site that a cell names; {@link Network#NONE} also for one that was left out. */
    int match(RowReader reader, Row row, int column, String text) {
        int site = find(text);
        if (site >= 0 && !index.containsKey(text)) {
            reader.warnOnce(
                    kind + " matched",
                    row,
                    column,
                    () -> "%s is not an id. It was matched to %s %s, and others like it, %s"
                            .formatted(
                                    Texts.quote(text),
                                    kind.singular(),
                                    Texts.quote(sites.get(site).id()),
                                    alike(text) == site ? "as the same number" : "by name or ignoring letter case"));
        }
        return Math.max(site, Network.NONE);
    }

    String whyUnknown(String text) {
        if (text.isEmpty()) {
            return "is empty, but the " + kind.singular() + " is required";
        }
        String unknown = "there is no " + kind.singular() + " " + Texts.quote(text);
        int alike = alike(text);
        if (alike != Network.NONE) {
            return "%s, but there is %s. Ids are text: a spreadsheet may have dropped zeros from one of them"
                    .formatted(unknown, Texts.quote(sites.get(alike).id()));
        }
        String form = MangledIds.formOf(text);
        return form.isEmpty() ? unknown : unknown + ". A spreadsheet may have turned an id into " + form;
    }

    /** A better way on than skipping an unknown site, or empty. */
    String otherWay(String text) {
        return alike(text) == Network.NONE ? "" : "To match ids by their value, give --ids numbers";
    }

    /** A key that two sites share finds neither. */
    private Map<String, Integer> indexBy(Function<Site, @Nullable String> keyOf) {
        Map<String, Integer> found = new HashMap<>();
        for (int site = 0; site < sites.size(); site++) {
            String key = keyOf.apply(sites.get(site));
            if (key != null) {
                found.merge(key, site, (first, second) -> Network.NONE);
            }
        }
        return found;
    }

    /** The text in lower case, and a whole number without ".0". */
    static String loosely(String text) {
        boolean whole = text.endsWith(".0") && DIGITS.matcher(text).matches();
        return whole ? text.substring(0, text.length() - 2) : text.toLowerCase(Locale.ROOT);
    }

    private static @Nullable String asNumber(String text) {
        return DIGITS.matcher(text).matches() ? Decimals.text(new BigDecimal(text)) : null;
    }
}
