package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.hubplan.formats.changes.NetworkEdit;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Terminal;
import org.jspecify.annotations.Nullable;

/** Reads some tables of a network anew, and keeps the others from its last revision. Sites are matched by id. */
final class TableRevision {
    private final Network base;
    private final TableSources sources;
    private final ImportOptions options;
    private final Notes notes;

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
        TableReader.Tables tables = new TableReader(sources, options, notes, base).read();
        if (tables == null) {
            return null;
        }
        List<Terminal> terminals = tables.terminals().all().stream()
                .map(site -> stillPart(site).withPosition(placed(TableKind.TERMINALS, site.position())))
                .toList();
        List<Concentrator> concentrators = tables.concentrators().stream()
                .map(site -> site.toBuilder()
                        .position(placed(TableKind.CONCENTRATORS, site.position()))
                        .build())
                .toList();
        Network before = tables.uplinks() == null ? base : base.withUplinks(List.of());
        NetworkEdit.Edited edited = NetworkEdit.replace(
                before,
                terminals,
                concentrators,
                tables.links() == null ? null : tables.links().table());
        warn(edited);
        Network network =
                tables.uplinks() == null ? edited.network() : edited.network().withUplinks(tables.uplinks());
        return options.name == null ? network : network.withName(options.name);
    }

    private Terminal stillPart(Terminal site) {
        int old = base.terminalIndex(site.id());
        return old == Network.NONE || site.partOf() != null
                ? site
                : site.withPartOf(base.terminals().get(old).partOf());
    }

    /** In the coordinates of the sites that are kept. */
    private @Nullable Position placed(TableKind kind, @Nullable Position position) {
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

    private void warn(NetworkEdit.Edited edited) {
        List<String> kept = Stream.of(TableKind.values())
                .filter(kind -> sources.table(kind) == null)
                .filter(kind -> switch (kind) {
                    case LINKS -> base.links() != null;
                    case UPLINKS -> base.uplinks() != null;
                    case SIZES -> edited.network().hasSizes();
                    default -> true;
                })
                .map(TableKind::toString)
                .toList();
        notes.warn(new InputError(null, null, null, null, "kept from the last revision: " + String.join(", ", kept)));
        edited.warnings().forEach(notes::warn);
        NetworkWarnings.of(edited.network()).forEach(notes::warn);
    }
}
