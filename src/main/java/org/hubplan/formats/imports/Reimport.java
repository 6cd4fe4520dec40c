package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hubplan.formats.changes.NetworkEdit;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.preparation.Preparation;
import org.hubplan.formats.text.Room;
import org.hubplan.model.Decimals;
import org.hubplan.model.Limits;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.NetworkChanges;
import org.hubplan.model.Site;
import org.hubplan.model.Units;

/** Reads next month's files for a network, and prepares them as its last revision was. */
public final class Reimport {
    /** An answer to a doubt, such as {@code skip} or {@code assume}, was about one file, and is asked for again. */
    private static final List<String> OF_SITES = List.of(
            "demand", "capacity", "opening-cost", "split-above", "crs", "ids", "candidates", "nearest", "route-reach");

    /** A layer takes these together or not at all: an old price beside a new one could be in another unit. */
    private static final List<String> PRICES = List.of(
            "route-cost", "route-cost-default", "trench-cost", "trench-cost-default", "drop-cost", "route-unit");

    private final ImportRequest request;
    private final Network base;
    private final Provenance before;

    /** @param provenance of the new revision */
    public record Outcome(ImportOutcome outcome, Provenance provenance) {}

    private Reimport(ImportRequest request, Network base, Provenance before) {
        this.request = request;
        this.base = base;
        this.before = before;
    }

    /** For a new network. */
    public static Outcome first(ImportRequest request) throws IOException {
        ImportOutcome outcome = Importer.read(request);
        return new Outcome(outcome, Provenance.NONE.followedBy(request, outcome.report(), false));
    }

    /** For tables and routes. One file with the whole network stands by itself, as the {@link #first} does. */
    public static Outcome read(ImportRequest request, Network base, Provenance before) throws IOException {
        return new Reimport(request, base, before).read();
    }

    /** Applies changes. Where links are measured along routes, so are those of the sites that they add or move. */
    public static NetworkEdit.Edited edit(Network base, Provenance before, NetworkChanges changes) {
        boolean measures = changes.links().isEmpty() && base.links() != null && new Revised(base, before).isMeasured();
        return NetworkEdit.apply(base, changes, edited -> {
            if (!measures
                    || (places(base.terminals()).containsAll(places(edited.terminals()))
                            && places(base.concentrators()).containsAll(places(edited.concentrators())))) {
                return edited;
            }
            // A site that was placed by hand is where it is meant to be, however far from the lines.
            ImportOptions anywhere =
                    ImportOptions.parse(Map.of("route-reach", List.of(Decimals.text(Limits.COORDINATE))));
            return new Preparation(anywhere.preparation, new Room(), note -> {})
                    .alongOwnRoutes(new Revised(edited, before).given(), base);
        });
    }

    private static Set<List<Object>> places(List<? extends Site> sites) {
        return sites.stream()
                .map(site -> List.<Object>of(site.id(), Optional.ofNullable(site.position())))
                .collect(Collectors.toSet());
    }

    private Outcome read() throws IOException {
        ImportRequest usual = withEarlierOptions(true);
        ImportRequest plain = withEarlierOptions(false);
        Outcome outcome = attempt(usual);
        // The headings that were chosen last time may be gone.
        return outcome.outcome.network() != null
                        || usual.options().given().equals(plain.options().given())
                ? outcome
                : attempt(plain);
    }

    private Outcome attempt(ImportRequest prepared) throws IOException {
        Metric metric = request.options().metric;
        boolean keepsMore =
                base.routes() != null ? request.routes() == null : base.links() != null && request.links() == null;
        boolean partial = request.isPartial() || (keepsMore && (metric == null || metric == base.metric()));
        ImportOutcome outcome = partial ? Importer.read(prepared, new Revised(base, before)) : Importer.read(prepared);
        Network network = outcome.network();
        if (network != null && !partial) {
            Units kept = new Units(base.units().cost(), base.units().demand(), null);
            outcome = new ImportOutcome(network.withUnits(network.units().or(kept)), outcome.report());
        }
        return new Outcome(outcome, before.followedBy(prepared, outcome.report(), partial));
    }

    private ImportRequest withEarlierOptions(boolean withColumns) {
        Map<String, List<String>> own = request.options().given();
        Map<String, List<String>> earlier = before.options();
        List<String> taken = new ArrayList<>(OF_SITES);
        if (request.routes() != null) {
            taken.addAll(List.of("route-layer", "route-gap"));
            taken.addAll(PRICES.stream().anyMatch(own::containsKey) ? List.of() : PRICES);
        }
        earlier.keySet().retainAll(taken);
        if (request.concentrators() != null && !request.options().preparation.makesCandidates()) {
            earlier.remove("candidates", List.of("terminals"));
        }
        if (request.concentrators() == null && request.isPartial()) {
            // The stored concentrators have what these gave them.
            earlier.keySet().removeAll(List.of("opening-cost", "capacity"));
        }
        if (request.links() != null) {
            earlier.remove("nearest");
        }
        earlier.computeIfPresent(
                "crs",
                (option, systems) -> systems.stream()
                        .flatMap(several -> Stream.of(several.split(";")))
                        .filter(system ->
                                request.routes() != null || !system.strip().startsWith("routes"))
                        .toList());
        earlier.putAll(own);
        List<String> columns = new ArrayList<>(own.getOrDefault("column", List.of()));
        for (TableKind kind : TableKind.values()) {
            if (withColumns
                    && request.fileOf(kind) != null
                    && !request.options().mapsColumnsOf(kind)) {
                // A column that was chosen by its place may hold anything in another file.
                before.chosenColumns(kind).stream()
                        .filter(choice -> !choice.contains("=#"))
                        .forEach(columns::add);
            }
        }
        earlier.put("column", columns);
        return ImportRequest.of(request.files()::get, ImportOptions.parse(earlier));
    }
}
