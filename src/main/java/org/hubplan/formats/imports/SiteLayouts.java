package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Field.Fit;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.model.Metric;
import org.jspecify.annotations.Nullable;

/**
 * What one table of sites leaves in doubt, the other and the links may tell.
 *
 * @param projected whether x and y are in a known system, so that they can stand beside degrees
 * @param needsPositions false where listed links give the costs
 */
record SiteLayouts(@Nullable Metric metric, boolean projected, boolean needsPositions, Notes notes) {

    /** The layouts that there are, as they finally stand. */
    Map<TableKind, SiteLayout> agreed(
            @Nullable SiteLayout terminals, @Nullable SiteLayout concentrators, @Nullable HeadedTable links)
            throws IOException {
        boolean follow = metric == null && !projected;
        SiteLayout served = terminals != null && concentrators != null && follow
                ? Coordinates.following(terminals, concentrators, !needsPositions)
                : terminals;
        SiteLayout serving = terminals != null && concentrators != null && follow
                ? Coordinates.following(concentrators, terminals, !needsPositions)
                : concentrators;
        Map<TableKind, SiteLayout> layouts = new EnumMap<>(TableKind.class);
        if (served != null) {
            layouts.put(TableKind.TERMINALS, ofOneKind(Coordinates.ordered(served, serving, !needsPositions), null));
        }
        if (serving != null) {
            layouts.put(
                    TableKind.CONCENTRATORS, ofOneKind(Coordinates.ordered(serving, served, !needsPositions), served));
        }
        if (links != null) {
            notes.attempt(links.source.origin().label(), () -> byLinks(layouts, links));
        } else if (served != null
                && serving != null
                && served.columns().has(Field.CURRENT)
                && hasMakeshiftIds(serving)) {
            References homes =
                    References.in(served.table().cells(served.columns().of(Field.CURRENT)));
            SiteLayout hubs = Objects.requireNonNull(layouts.get(TableKind.CONCENTRATORS));
            layouts.put(TableKind.CONCENTRATORS, IdColumn.byReferences(hubs, homes));
        }
        return layouts;
    }

    private static boolean hasMakeshiftIds(SiteLayout sites) {
        return sites.columns().has(Field.ID) && !sites.columns().fit(Field.ID).isAtLeast(Fit.WORD);
    }

    /** Said once for the table, where the model would say it for every site. */
    private SiteLayout ofOneKind(SiteLayout own, @Nullable SiteLayout terminals) {
        boolean geographic = metric != null
                ? metric == Metric.GEODESIC
                : (terminals != null && terminals.hasPositions() ? terminals : own).isGeographic();
        if (projected || !own.hasPositions() || own.isGeographic() == geographic) {
            return own;
        }
        String message =
                "has %s, but %s %s. Name the system of x and y, as in --crs EPSG:25832, or choose the same kind for both tables with --column or --metric";
        return own.with(own.columns()
                .failing(own.table()
                        .atHeader(message.formatted(
                                geographic ? "x and y" : "latitude and longitude",
                                metric != null ? "the metric " + metric + " needs" : "the terminals have",
                                geographic ? "latitude and longitude" : "x and y"))));
    }

    /** All the links are looked at only where their first rows do not name each table's ids as they are. */
    private Map<TableKind, SiteLayout> byLinks(Map<TableKind, SiteLayout> layouts, HeadedTable links)
            throws IOException {
        if (links.source instanceof RouterTable || BareMatrix.isAllCosts(links.head)) {
            return layouts;
        }
        References first = References.inLinks(links, false, notes.room);
        List<Set<Integer>> covered = new ArrayList<>();
        for (SiteLayout sites : layouts.values()) {
            covered.add(IdColumn.covered(sites.columns(), first));
        }
        if (covered.contains(Set.of())
                || covered.stream().flatMap(Set::stream).distinct().count() < covered.size()) {
            References all = References.inLinks(links, true, notes.room);
            for (Map.Entry<TableKind, SiteLayout> sites : layouts.entrySet()) {
                sites.setValue(IdColumn.byReferences(sites.getValue(), all));
            }
        }
        return layouts;
    }
}
