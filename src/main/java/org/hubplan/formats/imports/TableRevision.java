package org.hubplan.formats.imports;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.changes.NetworkEdit;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.tables.CsvTable;
import org.hubplan.formats.tables.Table;
import org.hubplan.formats.text.InputFile;
import org.hubplan.formats.text.TextFile;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Site;
import org.hubplan.model.Terminal;
import org.jspecify.annotations.Nullable;

/** Reads some tables of a network anew, and keeps the others from its last revision. Sites are matched by id. */
final class TableRevision {
    private static final Pattern SITE_FIELD = Pattern.compile("(terminals|concentrators)\\.put\\[(\\d+)]\\.?(\\w*).*");

    private final Network base;
    private final TableSources sources;
    private final ImportOptions options;
    private final Notes notes;
    private final Map<TableKind, SiteTable> given = new EnumMap<>(TableKind.class);

    TableRevision(Network base, TableSources sources, ImportOptions options, Notes notes) {
        this.base = base;
        this.sources = sources;
        this.options = options;
        this.notes = notes;
    }

    /** Null where there are errors. */
    @Nullable
    Network read() throws IOException {
        if (options.metric != null && options.metric != base.metric()) {
            throw new InvalidInputException("metric", "can change only with both tables of sites");
        }
        sources.openTables();
        Table linkTable = sources.table(TableKind.LINKS);
        LinkSource linkSource = linkTable == null ? null : new LinkSource(linkTable, null, options, notes);
        SiteTable hubTable = open(TableKind.CONCENTRATORS, base.concentrators(), linkSource);
        SiteTable terminalTable = open(TableKind.TERMINALS, base.terminals(), linkSource);
        if (!notes.faults.isEmpty()) {
            return null;
        }
        List<Concentrator> listed = given.containsKey(TableKind.CONCENTRATORS)
                ? hubTable.readConcentrators().stream()
                        .map(site -> site.toBuilder()
                                .position(placed(TableKind.CONCENTRATORS, site.position()))
                                .build())
                        .toList()
                : base.concentrators();
        List<Terminal> terminals = given.containsKey(TableKind.TERMINALS)
                ? terminalTable.readTerminals(hubTable.lookup(listed)).stream()
                        .map(site -> stillPart(site).withPosition(placed(TableKind.TERMINALS, site.position())))
                        .toList()
                : base.terminals();
        List<Concentrator> concentrators = notes.faults.isEmpty() ? sized(listed, hubTable) : null;
        LinkSource.Links links = linkSource == null || !notes.faults.isEmpty()
                ? null
                : linkSource.read(terminalTable.lookup(terminals), hubTable.lookup(listed));
        if (concentrators == null || !notes.faults.isEmpty()) {
            return null;
        }
        NetworkEdit.Edited edited = notes.faults.attempt(
                () -> NetworkEdit.replace(base, terminals, concentrators, links == null ? null : links.table()),
                this::inFile);
        if (edited == null) {
            return null;
        }
        warn(edited);
        return options.name == null ? edited.network() : edited.network().withName(options.name);
    }

    private SiteTable open(TableKind kind, List<? extends Site> stored, @Nullable LinkSource links) throws IOException {
        Table source = sources.table(kind);
        if (source == null) {
            return idsOf(kind, stored);
        }
        LinkTable kept = base.links();
        boolean linksHaveDemand = links != null
                ? links.mayHaveDemand()
                : kept != null && IntStream.range(0, kept.size()).anyMatch(kept::hasDemand);
        Surroundings around = new Surroundings(
                sources.namesProjection() ? null : base.metric(),
                links != null || kept != null,
                linksHaveDemand,
                sources.table(TableKind.SIZES) != null || base.hasSizes());
        SiteTable table = new SiteTable(kind, source, options, around, notes);
        table.settle();
        given.put(kind, table);
        return table;
    }

    /** Stands for a table that is kept, so that the others can refer to its sites. */
    private static SiteTable idsOf(TableKind kind, List<? extends Site> sites) throws IOException {
        Table heading = CsvTable.of(
                TextFile.of(InputFile.of("the stored " + kind, "id,name\n".getBytes(StandardCharsets.UTF_8)), null),
                null,
                Header::knownNames);
        SiteTable table =
                new SiteTable(kind, heading, ImportOptions.NONE, new Surroundings(null, true, true, true), new Notes());
        for (Site site : sites) {
            table.withoutAmount.set(
                    table.ids.listed.size(),
                    site instanceof Concentrator hub && !hub.sizes().isEmpty());
            table.ids.add(site.id(), table.table.header.row());
        }
        return table;
    }

    /** With the sizes that were given, or else those stored for each site whose row has no capacity of its own. */
    private @Nullable List<Concentrator> sized(List<Concentrator> sites, SiteTable table) throws IOException {
        Table sizes = sources.table(TableKind.SIZES);
        if (sizes != null) {
            return new SizeTable(sizes, options, notes).equip(sites, table, table.lookup(sites));
        }
        List<Concentrator> sized = new ArrayList<>(sites);
        table.withoutAmount.stream().forEach(index -> {
            Concentrator site = sites.get(index);
            int old = base.concentratorIndex(site.id());
            if (old == Network.NONE || base.concentrators().get(old).sizes().isEmpty()) {
                notes.faults.add(
                        table.place(index, "capacity", "is required, as " + Texts.quote(site.id()) + " has no sizes"));
            } else {
                sized.set(
                        index,
                        site.toBuilder()
                                .sizes(base.concentrators().get(old).sizes())
                                .build());
            }
        });
        return sized;
    }

    private Terminal stillPart(Terminal site) {
        int old = base.terminalIndex(site.id());
        return old == Network.NONE || site.partOf() != null
                ? site
                : site.withPartOf(base.terminals().get(old).partOf());
    }

    /** In the coordinates of the sites that are kept. */
    private @Nullable Position placed(TableKind kind, @Nullable Position position) {
        CoordinateSystem system = position instanceof Position.Planar ? sources.systemOf(kind) : null;
        if (position == null || system == null) {
            return position;
        }
        String crs = base.crs();
        Position placed = base.metric() == Metric.GEODESIC
                ? system.toDegrees(position.x(), position.y())
                : !system.isGeographic() && (crs == null || system.agreesWith(CoordinateSystem.of(crs), position))
                        ? position
                        : null;
        if (placed == null) {
            throw new InvalidInputException(
                    kind.toString(),
                    "are in %s, which does not match the stored sites. Give both tables of sites".formatted(system));
        }
        return placed;
    }

    private void warn(NetworkEdit.Edited edited) {
        List<String> kept = Stream.of(TableKind.values())
                .filter(kind -> sources.table(kind) == null)
                .filter(kind -> kind == TableKind.LINKS
                        ? base.links() != null
                        : kind != TableKind.SIZES || edited.network().hasSizes())
                .map(TableKind::toString)
                .toList();
        notes.warn(new InputError(null, null, null, null, "kept from the last revision: " + String.join(", ", kept)));
        edited.warnings().forEach(notes::warn);
        NetworkWarnings.of(edited.network()).forEach(notes::warn);
    }

    private InputError inFile(InputError error) {
        Matcher field = SITE_FIELD.matcher(String.valueOf(error.field()));
        if (!field.matches()) {
            return error;
        }
        boolean isTerminal = field.group(1).equals("terminals");
        int index = Integer.parseInt(field.group(2));
        SiteTable table = given.get(isTerminal ? TableKind.TERMINALS : TableKind.CONCENTRATORS);
        if (table != null) {
            return table.place(index, field.group(3), error.message());
        }
        Site site = (isTerminal ? base.terminals() : base.concentrators()).get(index);
        return InputError.inField(
                field.group(1),
                "%s, as stored: %s %s".formatted(Texts.quote(site.id()), field.group(3), error.message()));
    }
}
