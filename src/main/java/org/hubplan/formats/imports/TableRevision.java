package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hubplan.formats.changes.NetworkEdit;
import org.hubplan.formats.changes.Renumbering;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.preparation.Preparation;
import org.hubplan.formats.preparation.Splitting;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Limits;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Reading;
import org.hubplan.model.Terminal;
import org.jspecify.annotations.Nullable;

/** Reads some tables of a network anew, and keeps the others from its last revision. Sites are matched by id. */
final class TableRevision {
    private final Revised revised;
    private final ImportRequest request;
    private final ImportOptions options;
    private final Notes notes;

    /** What is kept of the last revision, in the form in which the new tables speak of it. */
    private Network base;

    /** The last revision, with its sites under the ids that they now have. */
    private Network before;

    TableRevision(Revised revised, ImportRequest request, Notes notes) {
        this.revised = revised;
        this.request = request;
        this.options = request.options();
        this.notes = notes;
        base = revised.given();
        before = revised.network();
    }

    /** The sites and listed links, still to be prepared; null where there are errors. */
    @Nullable
    Network read() throws IOException {
        if (options.metric != null && options.metric != base.metric()) {
            throw new InvalidInputException("metric", "can change only with both tables of sites");
        }
        if (request.terminals() == null && request.links() != null && hasParts() && !linksFitTheParts()) {
            joinParts();
        }
        try (TableSources sources = new TableSources(request, notes)) {
            sources.openTables();
            TableReader.Tables tables = new TableReader(sources, options, notes, base).read();
            return tables == null ? null : replaced(tables, sources);
        }
    }

    /** Measures what is new along the stored routes, and tells what was kept and what has changed unasked. */
    Network completed(Network prepared, Preparation preparation) {
        Network network = prepared;
        boolean keepsRoutes = request.routes() == null && before.routes() != null;
        boolean measures = revised.measuresListedLinks() || (revised.isMeasured() && request.links() == null);
        if (keepsRoutes) {
            network = measures ? preparation.alongOwnRoutes(prepared, before) : prepared.withRoutes(before.routes());
        }
        if (request.terminals() == null && hasParts()) {
            network = network.withSites(
                    network.terminals().stream().map(this::homedAsBefore).toList(),
                    network.concentrators(),
                    network.links());
        }
        boolean sized = network.hasSizes();
        List<String> kept = Stream.of(TableKind.values())
                .filter(kind -> request.fileOf(kind) == null)
                .filter(kind -> switch (kind) {
                    case LINKS -> base.links() != null;
                    case UPLINKS -> base.uplinks() != null;
                    case SIZES -> sized;
                    default -> true;
                })
                .map(TableKind::toString)
                .collect(Collectors.toCollection(ArrayList::new));
        if (keepsRoutes) {
            kept.add("routes");
        }
        notes.warn(new InputError(null, null, null, null, "kept from the last revision: " + String.join(", ", kept)));
        NetworkEdit.sideEffects(before, network, measures || request.routes() != null)
                .forEach(notes::warn);
        NetworkWarnings.of(network).forEach(notes::warn);
        return network;
    }

    private Network replaced(TableReader.Tables tables, TableSources sources) {
        List<Terminal> terminals = tables.terminals().all().stream()
                .map(site -> stillPart(site).withPosition(placed(TableKind.TERMINALS, site.position(), sources)))
                .toList();
        List<Concentrator> concentrators = withCandidates(
                tables.concentrators().stream()
                        .map(site -> site.toBuilder()
                                .position(placed(TableKind.CONCENTRATORS, site.position(), sources))
                                .build())
                        .toList(),
                tables.hubs(),
                terminals);
        Set<String> split = base.terminals().stream()
                .flatMap(site -> Stream.ofNullable(site.partOf()))
                .collect(Collectors.toSet());
        if (terminals.stream().anyMatch(site -> split.contains(site.id()))) {
            joinParts();
        }
        Network renumbered = Renumbering.of(base, terminals, concentrators);
        if (renumbered != base) {
            notes.warn(new InputError(
                    null,
                    null,
                    null,
                    null,
                    "the sites' numbers have changed, so they were matched by their positions"));
            boolean hubsRenumbered = !renumbered.concentrators().equals(base.concentrators());
            terminals = request.terminals() == null && hubsRenumbered ? renumbered.terminals() : terminals;
            before = Renumbering.of(before, terminals, concentrators);
        }
        Network network = NetworkEdit.replace(
                tables.uplinks() == null ? renumbered : renumbered.withUplinks(List.of()),
                terminals,
                concentrators,
                tables.links() == null ? null : tables.links().table());
        network = tables.uplinks() == null ? network : network.withUplinks(tables.uplinks());
        return options.name == null ? network : network.withName(options.name);
    }

    /** Candidates were made and not listed, so a new table neither names nor removes them. */
    private List<Concentrator> withCandidates(
            List<Concentrator> read, Sites<Concentrator> table, List<Terminal> terminals) {
        List<Concentrator> stored = base.concentrators();
        if (options.preparation.candidates() && request.terminals() != null) {
            return terminals.stream()
                    .map(site -> {
                        int old = base.concentratorIndex(site.id());
                        Concentrator like = old == Network.NONE ? stored.get(0) : read.get(old);
                        Concentrator.Builder candidate =
                                like.toBuilder().id(site.id()).name(site.name()).position(site.position());
                        return (old == Network.NONE ? candidate.installed(null).required(false) : candidate).build();
                    })
                    .toList();
        }
        if (!options.preparation.junctions() || request.concentrators() == null) {
            return read;
        }
        Set<String> listed = Set.copyOf(table.listed());
        return Stream.concat(
                        Candidates.aboveJunctions(table, read).stream(),
                        stored.stream()
                                .filter(site ->
                                        site.tier() == 1 && site.id().matches("J\\d+") && !listed.contains(site.id())))
                .toList();
    }

    private boolean hasParts() {
        return revised.network().terminals().stream().anyMatch(site -> site.partOf() != null);
    }

    /** An exported table of links names the parts, and a planner's own names the whole terminals. */
    private boolean linksFitTheParts() throws IOException {
        Notes aside = new Notes();
        try (TableSources sources = new TableSources(request, aside)) {
            sources.openTables();
            return new TableReader(sources, options, aside, base).read() != null;
        }
    }

    private void joinParts() {
        if (options.preparation.splitAbove() == null) {
            throw new InvalidInputException(InputError.inField(
                            "split-above", "the stored terminals were split, and the limit for that is not stored")
                    .between(
                            Reading.of("they are to be split again", "split-above", ""),
                            Reading.of("they are to stay whole", "split-above", Decimals.text(Limits.AMOUNT))));
        }
        base = Splitting.joined(base);
    }

    private Terminal homedAsBefore(Terminal site) {
        int old = before.terminalIndex(site.id());
        String home = old == Network.NONE ? null : before.terminals().get(old).current();
        return home != null && request.concentrators() == null ? site.withCurrent(home) : site;
    }

    private Terminal stillPart(Terminal site) {
        int old = base.terminalIndex(site.id());
        return old == Network.NONE || site.partOf() != null
                ? site
                : site.withPartOf(base.terminals().get(old).partOf());
    }

    /** In the coordinates of the sites that are kept. */
    private @Nullable Position placed(TableKind kind, @Nullable Position position, TableSources sources) {
        CoordinateSystem system =
                position instanceof Position.Planar && sources.table(kind) != null ? sources.systemOf(kind) : null;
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
}
