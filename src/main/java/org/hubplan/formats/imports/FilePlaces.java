package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Field.Fit;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.tables.Table;
import org.hubplan.formats.text.InputFile;
import org.hubplan.model.InvalidInputException;

/** Tells from their content which part of an import each of several files is. */
public final class FilePlaces {
    private static final String WHOLE = "file";
    private static final String TERMINALS = "terminals";
    private static final String CONCENTRATORS = "concentrators";
    private static final String UNTOLD = "";

    private FilePlaces() {}

    /**
     * Tables of sites that do not show their kind take the places that are left, the largest that of the terminals.
     *
     * @return for each file one of the {@linkplain ImportRequest#PARTS parts}, or an empty text where none is left
     */
    public static List<String> of(List<InputFile> files) throws IOException {
        List<String> parts = new ArrayList<>();
        Map<Integer, Long> untold = new HashMap<>();
        for (InputFile file : files) {
            String part = partOf(file, files.size() == 1);
            if (part.equals(UNTOLD) || parts.contains(part)) {
                untold.put(parts.size(), file.size());
            }
            parts.add(parts.contains(part) ? UNTOLD : part);
        }
        untold.entrySet().stream()
                .sorted(Map.Entry.<Integer, Long>comparingByValue().reversed())
                .forEach(file -> Stream.of(TERMINALS, CONCENTRATORS)
                        .filter(part -> !parts.contains(part))
                        .findFirst()
                        .ifPresent(part -> parts.set(file.getKey(), part)));
        return parts;
    }

    /** A file that cannot be read is placed all the same, so that its import says why. */
    private static String partOf(InputFile file, boolean alone) throws IOException {
        Notes aside = new Notes();
        try (TableSources sources = new TableSources(ImportRequest.of(file, ImportOptions.NONE), aside)) {
            List<Table> tables = sources.tablesIn(file);
            if (tables.size() != 1) {
                return !alone && file.name().endsWith(".pbf") ? "routes" : WHOLE;
            }
            Table table = tables.get(0);
            boolean whole = RoleTable.split(table, ImportOptions.NONE, aside).size() > 1;
            return whole ? WHOLE : partOf(table, aside);
        } catch (InvalidInputException unreadable) {
            return WHOLE;
        }
    }

    private static String partOf(Table table, Notes aside) throws IOException {
        HeadedTable sites = HeadedTable.of(TableKind.CONCENTRATORS, table, Header.ROWS_SEARCHED, ImportOptions.NONE);
        boolean placed = Coordinates.find(Headings.match(sites, Set.of(), Set.of()), null)
                .hasPositions();
        boolean lines = !sites.sample.isEmpty() && sites.sample.stream().allMatch(row -> row.fault() != null);
        Fit demand = best(sites, Field.DEMAND, TableKind.TERMINALS);
        Fit capacity = best(sites, Field.CAPACITY, TableKind.CONCENTRATORS);
        TableKind named = TableKind.hintedAt(table.origin().label()).orElse(null);
        if (best(sites, Field.PARENT, TableKind.UPLINKS) != Fit.NONE && capacity == Fit.NONE && demand == Fit.NONE) {
            return "uplinks";
        }
        boolean amounts = demand != Fit.NONE || capacity != Fit.NONE;
        if (table instanceof RouterTable
                || ((lines || !placed) && new SitesOfLinks(table, ImportOptions.NONE, aside).arePlain())
                || (!placed && !amounts && !lines && sites.sample.stream().anyMatch(Header::holdsNumber))) {
            return "links";
        }
        if (lines) {
            return "routes";
        }
        boolean catalogue = named == TableKind.SIZES
                || sites.names.stream().anyMatch(name -> name.key().matches("size|model"));
        if (!placed && capacity != Fit.NONE && catalogue) {
            return "sizes";
        }
        if (demand != capacity) {
            return demand.isAtLeast(capacity) ? TERMINALS : CONCENTRATORS;
        }
        return named == TableKind.TERMINALS || named == TableKind.CONCENTRATORS ? named.toString() : UNTOLD;
    }

    private static Fit best(HeadedTable table, Field field, TableKind kind) {
        return table.names.stream()
                .map(name -> field.fit(name, kind))
                .min(Comparator.naturalOrder())
                .orElse(Fit.NONE);
    }
}
