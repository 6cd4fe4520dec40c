package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.model.InputError;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Reading;
import org.jspecify.annotations.Nullable;

/** Builds a network from its tables, and raises the doubts that only the whole of it shows. */
final class TableImport {
    private final TableReader.Tables tables;
    private final Network network;
    private final ImportOptions options;
    private final Notes notes;

    private TableImport(TableReader.Tables tables, Network network, ImportOptions options, Notes notes) {
        this.tables = tables;
        this.network = network;
        this.options = options;
        this.notes = notes;
    }

    /** Null where there are errors. */
    static @Nullable Network read(TableSources sources, ImportOptions options, Notes notes) throws IOException {
        TableReader.Tables tables = new TableReader(sources, options, notes, null).read();
        Network network = tables == null ? null : notes.faults.attempt(() -> sources.network(tables));
        if (tables == null || network == null) {
            return null;
        }
        TableImport whole = new TableImport(tables, network, options, notes);
        // An export says all that its network did, and so leaves no doubt.
        boolean exported = Stream.of(TableKind.values()).allMatch(sources::isExport);
        NetworkWarnings.find(network).forEach(finding -> whole.tell(finding, !exported && network.links() == null));
        if (exported) {
            return network;
        }
        if (sources.metric() == null && !sources.namesProjection() && NetworkWarnings.looksLikeDegrees(network)) {
            whole.doubtPlane();
        }
        return new CostDoubts(tables, network, options, notes)
                .priced(!sources.taken().tables().isEmpty() && sources.taken().side() != null);
    }

    private void tell(NetworkWarnings.Finding finding, boolean positionsCount) {
        Sites<?> sites = finding.table() == TableKind.TERMINALS ? tables.terminals() : tables.hubs();
        InputError place = finding.site() == Network.NONE
                ? sites.place(null, finding.message())
                : sites.place(finding.site(), null, finding.message());
        if (!positionsCount || network.metric() != Metric.GEODESIC || finding.slip() == NetworkWarnings.Slip.NONE) {
            notes.warn(place);
            return;
        }
        Reading[] others = switch (finding.slip()) {
            case NO_POSITION -> new Reading[] {Reading.of("such sites have none", "skip", "no-position")};
            case TABLE_SWAPPED -> layouts().flatMap(TableImport::swapping).toArray(Reading[]::new);
            default -> new Reading[] {Reading.byMending("they are swapped, swap them back in the file")};
        };
        Assumption.POSITIONS.ask(options, notes, place, others);
    }

    private Stream<SiteLayout> layouts() {
        return Stream.of(tables.terminals().layout(), tables.hubs().layout())
                .<SiteLayout>flatMap(Stream::ofNullable)
                .distinct();
    }

    private static Stream<Reading> swapping(SiteLayout sites) {
        HeadedTable table = sites.table();
        return sites.single() != null || !sites.isGeographic()
                ? Stream.empty()
                : Stream.of(Reading.of(
                                "those of the %s are swapped".formatted(table.kind),
                                "column",
                                table.choice(Field.LAT, sites.columns().of(Field.LON)))
                        .and("column", table.choice(Field.LON, sites.columns().of(Field.LAT))));
    }

    private void doubtPlane() {
        if (layouts().anyMatch(sites -> sites.columns().isChosen(Field.X) && sites.single() != null)) {
            return;
        }
        Reading degrees = Reading.of("they are longitude and latitude", "metric", "geodesic");
        if (network.terminals().stream()
                .anyMatch(site ->
                        site.position() != null && Math.abs(site.position().y()) > 90)) {
            degrees = new Reading("they are latitude and longitude, for geodesic costs", List.of());
            for (SiteLayout sites : layouts().toList()) {
                degrees = degrees.and(
                                "column",
                                sites.table().choice(Field.LAT, sites.columns().of(Field.X)))
                        .and(
                                "column",
                                sites.table().choice(Field.LON, sites.columns().of(Field.Y)));
            }
        }
        notes.faults.add(tables.terminals()
                .place(Field.X, "x and y look like degrees, in which a plane would give other nearest sites")
                .between(degrees, Reading.of("they are points on a plane", "metric", "euclidean")));
    }
}
