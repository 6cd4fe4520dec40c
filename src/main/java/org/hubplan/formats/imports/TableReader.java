package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.headings.ColumnName;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.tables.Table;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InputError;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Size;
import org.hubplan.model.Terminal;
import org.hubplan.model.Uplink;
import org.jspecify.annotations.Nullable;

/**
 * Lays out and reads the tables of an import, each after those that it refers to. A table with errors does not keep the
 * others from being checked.
 */
final class TableReader {
    private final TableSources sources;
    private final ImportOptions options;
    private final Notes notes;
    private final @Nullable Network base;
    private final @Nullable Metric metric;
    private final Conventions conventions = new Conventions();

    /**
     * What the tables hold.
     *
     * @param hubs as their own table gave them
     * @param concentrators the same sites, with their sizes
     * @param siteCosts the headings of what sites and sizes cost
     */
    record Tables(
            Sites<Terminal> terminals,
            Sites<Concentrator> hubs,
            List<Concentrator> concentrators,
            Links.@Nullable Read links,
            @Nullable List<Uplink> uplinks,
            List<ColumnName> siteCosts) {}

    private interface Step<T> {
        T run(Table table) throws IOException;
    }

    /** @param base gives the sites of which there is no table */
    TableReader(TableSources sources, ImportOptions options, Notes notes, @Nullable Network base) {
        this.sources = sources;
        this.options = options;
        this.notes = notes;
        this.base = base;
        metric = base == null ? sources.metric() : sources.namesProjection() ? null : base.metric();
    }

    /** Null where there are errors. */
    @Nullable
    Tables read() throws IOException {
        for (TableKind kind : TableKind.values()) {
            if (sources.table(kind) == null && options.mapsColumnsOf(kind) && notes.faults.isEmpty()) {
                notes.faults.add(InputError.inField(
                        "column",
                        "maps a column of %s, but there is no table of %1$s. Give one with --%1$s".formatted(kind)));
            }
        }
        HeadedTable asList = within(
                TableKind.LINKS, table -> HeadedTable.of(TableKind.LINKS, table, LinkLayout.ROWS_SAMPLED, options));
        Map<TableKind, SiteLayout> layouts = new SiteLayouts(metric, sources.namesProjection(), !hasLinks(), notes)
                .agreed(layout(TableKind.TERMINALS, asList), layout(TableKind.CONCENTRATORS, asList), asList);
        SiteLayout ofTerminals = layouts.get(TableKind.TERMINALS);
        SiteLayout ofHubs = layouts.get(TableKind.CONCENTRATORS);
        boolean candidates = base == null && options.preparation.candidates();
        Sites<Concentrator> listed = ofHubs == null
                ? base == null
                        ? null
                        : Sites.of(
                                TableKind.CONCENTRATORS,
                                base.concentrators(),
                                site -> !site.sizes().isEmpty())
                : within(
                        TableKind.CONCENTRATORS,
                        table -> reader(ofHubs, asList, notes).concentrators());
        SiteLookup homes = candidates ? ownSites(ofTerminals, asList) : listed == null ? null : listed.lookup(options);
        Sites<Terminal> terminals = ofTerminals == null
                ? base == null ? null : Sites.of(TableKind.TERMINALS, base.terminals(), site -> site.demand() == null)
                : within(
                        TableKind.TERMINALS,
                        table -> reader(homes == null ? ofTerminals : ofTerminals.withHomesIn(homes), asList, notes)
                                .terminals(homes));
        Sites<Concentrator> hubs =
                terminals == null ? null : Candidates.beside(listed, terminals, options, notes, base == null);
        return terminals == null || hubs == null || notes.faults.isFull() ? null : readRest(terminals, hubs, asList);
    }

    private @Nullable Tables readRest(Sites<Terminal> terminals, Sites<Concentrator> hubs, @Nullable HeadedTable asList)
            throws IOException {
        SiteLookup byId = hubs.lookup(options);
        RowReader sizes = within(TableKind.SIZES, table -> open(SizeReader.layout(table, options, byId)));
        List<Concentrator> sized =
                sizes == null ? null : within(TableKind.SIZES, table -> new SizeReader(sizes, byId).equip(hubs));
        if (terminals.all().get(0).position() instanceof Position.Geographic) {
            conventions.unitOf(Field.LENGTH + "s", "km");
        }
        Links.Read links = asList == null
                ? null
                : within(TableKind.LINKS, table -> {
                    SiteLookup from = terminals.lookupForLinks(options);
                    SiteLookup to = hubs.lookupForLinks(options);
                    Layout layout = new LinkLayout(from, to, notes).of(asList, sources.taken());
                    return Links.read(
                            open(layout), from, to, sources.taken().tables().keySet());
                });
        List<Uplink> uplinks = within(
                TableKind.UPLINKS, table -> Uplinks.read(open(Uplinks.layout(table, options, byId)), hubs.all(), byId));
        if (links != null) {
            requireDemands(terminals, links.table());
        }
        if (sized == null && sources.table(TableKind.SIZES) != null) {
            return null;
        }
        List<Concentrator> concentrators =
                Marks.withInstalled(requireCapacities(hubs, sized != null ? sized : hubs.all()), hubs, notes);
        List<ColumnName> siteCosts = Stream.concat(
                        hubs.costs().stream(), sizes == null ? Stream.empty() : sizes.siteCosts().stream())
                .toList();
        return notes.faults.isEmpty() ? new Tables(terminals, hubs, concentrators, links, uplinks, siteCosts) : null;
    }

    private <T> @Nullable T within(TableKind kind, Step<T> step) throws IOException {
        Table table = sources.table(kind);
        return table == null ? null : notes.attempt(table.origin().label(), () -> step.run(table));
    }

    private RowReader open(Layout layout) {
        return new RowReader(layout, conventions, notes);
    }

    private @Nullable SiteLayout layout(TableKind kind, @Nullable HeadedTable asList) throws IOException {
        return within(kind, table -> SiteLayout.of(kind, table, options, metric, hasAmountElsewhere(kind, asList)));
    }

    private SiteReader reader(SiteLayout layout, @Nullable HeadedTable asList, Notes into) {
        boolean needsAmount = !hasAmountElsewhere(layout.table().kind, asList);
        return new SiteReader(
                layout,
                new SiteReader.Context(!hasLinks(), needsAmount, sources.isExport(layout.table().kind)),
                conventions,
                into);
    }

    private boolean hasLinks() {
        return sources.table(TableKind.LINKS) != null || (base != null && base.links() != null);
    }

    private boolean hasAmountElsewhere(TableKind kind, @Nullable HeadedTable asList) {
        if (kind == TableKind.CONCENTRATORS) {
            return sources.table(TableKind.SIZES) != null || (base != null && base.hasSizes());
        }
        if (sources.table(TableKind.LINKS) != null) {
            return asList == null || (sources.taken().side() == null && LinkLayout.mayHaveDemand(asList));
        }
        LinkTable kept = base == null ? null : base.links();
        return kept != null && IntStream.range(0, kept.size()).anyMatch(kept::hasDemand);
    }

    /** Today's homes name candidates, which stand at the terminals. So those are read once beforehand, off the record. */
    private @Nullable SiteLookup ownSites(@Nullable SiteLayout terminals, @Nullable HeadedTable asList)
            throws IOException {
        Notes aside = new Notes();
        return terminals == null || !terminals.columns().has(Field.CURRENT)
                ? null
                : aside.attempt(
                        "",
                        () -> Candidates.at(reader(terminals, asList, aside).terminals(null), options, aside)
                                .lookup(options));
    }

    private void requireDemands(Sites<Terminal> terminals, LinkTable links) {
        IntStream lacking = terminals.withoutAmount().stream()
                .filter(site ->
                        !IntStream.range(links.first(site), links.end(site)).allMatch(links::hasDemand));
        SiteLayout layout = terminals.layout();
        if (layout == null || layout.columns().has(Field.DEMAND)) {
            String message =
                    "the demand is required, unless each of the terminal's links has one. Fill such cells with --demand";
            lacking.forEach(site -> notes.faults.add(terminals.place(site, Field.DEMAND, message)));
        } else if (lacking.findAny().isPresent()) {
            SiteLayout.requiringAmount(layout.columns()).faults().forEach(notes.faults::add);
        }
    }

    /** A site with neither a capacity nor sizes keeps the sizes that are stored for it. */
    private List<Concentrator> requireCapacities(Sites<Concentrator> hubs, List<Concentrator> sites) {
        List<Concentrator> whole = new ArrayList<>(sites);
        hubs.withoutAmount().stream()
                .filter(index -> sites.get(index).sizes().isEmpty())
                .forEach(index -> {
                    Concentrator site = sites.get(index);
                    int old = base == null ? Network.NONE : base.concentratorIndex(site.id());
                    List<Size> stored = base == null || old == Network.NONE
                            ? List.of()
                            : base.concentrators().get(old).sizes();
                    if (stored.isEmpty()) {
                        String message =
                                "the capacity is required, as %s has no sizes. Fill such cells with --capacity";
                        notes.faults.add(hubs.place(index, Field.CAPACITY, message.formatted(Texts.quote(site.id()))));
                    }
                    whole.set(index, site.toBuilder().sizes(stored).build());
                });
        return whole;
    }
}
