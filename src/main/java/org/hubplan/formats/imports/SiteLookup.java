package org.hubplan.formats.imports;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Site;
import org.jspecify.annotations.Nullable;

/** Finds the site that a cell refers to: by id, or else, with a warning, by id in another letter case or by name. */
final class SiteLookup {
    private static final Pattern NOTHING = Pattern.compile("(?i)|[-\u2013\u2014]|#?n/?a|none|null");
    private static final Pattern DIGITS = Pattern.compile("\\d{1,40}(\\.\\d{1,40})?");

    final TableKind kind;
    private final List<? extends Site> sites;
    private final Map<String, Integer> byId;
    private final Set<TableKind> warned = new HashSet<>();
    private @Nullable Map<String, Integer> byLooseText;
    private @Nullable Map<String, Integer> byValue;

    SiteLookup(TableKind kind, List<? extends Site> sites, Map<String, Integer> byId) {
        this.kind = kind;
        this.sites = sites;
        this.byId = byId;
    }

    int size() {
        return sites.size();
    }

    boolean knows(String text) {
        return find(text) != Network.NONE;
    }

    int find(String text) {
        Integer exact = byId.get(text);
        if (exact != null) {
            return exact;
        }
        if (byLooseText == null) {
            byLooseText = indexBy(site -> site.name() == null ? null : fold(site.name()));
            byLooseText.putAll(indexBy(site -> fold(site.id())));
        }
        return byLooseText.getOrDefault(fold(text), Network.NONE);
    }

    /** The site's index, or {@link Network#NONE} after noting an error. */
    int require(HeadedTable table, Row row, int column) {
        String text = row.text(column);
        Integer exact = byId.get(text);
        if (exact != null) {
            return exact;
        }
        int site = find(text);
        if (site == Network.NONE) {
            table.error(row.number(), column, whyUnknown(text));
        } else if (warned.add(table.kind)) {
            table.warn(
                    row.number(),
                    column,
                    "%s is not an id. It was matched to %s %s, and others like it, by name or ignoring letter case"
                            .formatted(
                                    Texts.quote(text),
                                    kind.singular(),
                                    Texts.quote(sites.get(site).id())));
        }
        return site;
    }

    /** The site's id, or null where the cell says that there is none. */
    @Nullable
    String optionalId(HeadedTable table, Row row, int column) {
        String text = row.text(column);
        if (text.isEmpty() || (!byId.containsKey(text) && NOTHING.matcher(text).matches())) {
            return null;
        }
        int site = require(table, row, column);
        return site == Network.NONE ? null : sites.get(site).id();
    }

    String whyUnknown(String text) {
        if (text.isEmpty()) {
            return "is empty, but the " + kind.singular() + " is required";
        }
        if (byValue == null) {
            byValue = indexBy(site -> asNumber(site.id()));
        }
        String unknown = "there is no " + kind.singular() + " " + Texts.quote(text);
        int alike = byValue.getOrDefault(asNumber(text), Network.NONE);
        return alike == Network.NONE
                ? unknown
                : "%s, but there is %s. Ids are text: a spreadsheet may have dropped zeros from one of them"
                        .formatted(unknown, Texts.quote(sites.get(alike).id()));
    }

    /** A key that two sites share finds neither. */
    private Map<String, Integer> indexBy(Function<Site, @Nullable String> keyOf) {
        Map<String, Integer> index = new HashMap<>();
        for (int site = 0; site < sites.size(); site++) {
            String key = keyOf.apply(sites.get(site));
            if (key != null) {
                index.merge(key, site, (first, second) -> Network.NONE);
            }
        }
        return index;
    }

    private static String fold(String text) {
        return text.toLowerCase(Locale.ROOT);
    }

    private static @Nullable String asNumber(String text) {
        return DIGITS.matcher(text).matches() ? Decimals.text(new BigDecimal(text)) : null;
    }
}
