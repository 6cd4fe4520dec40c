package org.hubplan.formats.imports;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** The units and spellings that an import has met first. Its later tables are brought to them. */
final class Conventions {
    private final Map<String, String> units = new HashMap<>();
    private final Map<String, String> resources = new HashMap<>();

    /** @param scale numbers that are compared with each other, as demands are with capacities */
    String unitOf(String scale, String met) {
        return units.computeIfAbsent(scale, unused -> met);
    }

    /** One table's resources in the letter case of those before it, unless the case tells two of them apart. */
    Map<String, Integer> spelt(Map<String, Integer> columns) {
        Map<String, Integer> spelt = new LinkedHashMap<>();
        columns.forEach((name, column) -> {
            boolean alone =
                    columns.keySet().stream().filter(name::equalsIgnoreCase).count() == 1;
            spelt.put(alone ? resources.computeIfAbsent(name.toLowerCase(Locale.ROOT), unused -> name) : name, column);
        });
        return spelt;
    }
}
