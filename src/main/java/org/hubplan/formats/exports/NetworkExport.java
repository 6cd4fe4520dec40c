package org.hubplan.formats.exports;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.json.NetworkJson;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.Scenario;
import org.hubplan.model.Site;
import org.hubplan.model.Size;
import org.hubplan.model.Terminal;
import org.hubplan.model.Uplink;
import org.jspecify.annotations.Nullable;

/** A network as a file that imports back equal. */
public final class NetworkExport {
    private static final int ROWS_IN_A_SHEET = 1_048_575;

    private final Network network;

    private NetworkExport(Network network) {
        this.network = network;
    }

    /**
     * @param table null for the whole network
     * @throws InvalidInputException where the format cannot hold it
     */
    public static Export of(Network network, ExportFormat format, @Nullable TableKind table) {
        if (format.isModel()) {
            return ModelExport.inPlaceOfTables(Scenario.of(network), format, table);
        }
        if (format == ExportFormat.JSON) {
            if (table != null) {
                throw new InvalidInputException("table", "JSON holds the whole network. Choose another format");
            }
            return new Export(network.name(), format, out -> NetworkJson.write(network, out));
        }
        List<ExportTable> tables = new NetworkExport(network).tables(format, table);
        if (table == null && format == ExportFormat.CSV) {
            tables = List.of(joined(tables));
        }
        return Export.ofTables(table == null ? network.name() : network.name() + " " + table, format, network, tables);
    }

    private List<ExportTable> tables(ExportFormat format, @Nullable TableKind only) {
        List<ExportTable> tables = new ArrayList<>();
        if (only == null || only == TableKind.TERMINALS) {
            tables.add(terminals());
        }
        if (only == null || only == TableKind.CONCENTRATORS) {
            tables.add(concentrators());
        }
        LinkTable links = network.links();
        if (links == null && only == TableKind.LINKS) {
            throw new InvalidInputException("table", "this network lists no links: its metric gives their costs");
        }
        if (links != null && (only == null || only == TableKind.LINKS)) {
            if (format == ExportFormat.XLSX && links.size() > ROWS_IN_A_SHEET) {
                throw new InvalidInputException(
                        "format",
                        "a sheet holds %s rows, and this network has %s links. Export it as csv or json"
                                .formatted(Texts.count(ROWS_IN_A_SHEET), Texts.count(links.size())));
            }
            tables.add(links(links));
        }
        if (only == TableKind.SIZES || (only == null && network.hasSizes())) {
            tables.add(sizes());
        }
        List<Uplink> uplinks = network.uplinks();
        if (uplinks == null && only == TableKind.UPLINKS) {
            throw new InvalidInputException("table", "this network lists no uplinks");
        }
        if (uplinks != null && (only == null || only == TableKind.UPLINKS)) {
            tables.add(uplinks(uplinks));
        }
        return tables;
    }

    private ExportTable terminals() {
        List<Terminal> sites = network.terminals();
        FurtherColumns<Terminal> further = new FurtherColumns<>(
                ExportTable.withCoordinates(network, "id", "name", "demand", "current", "networkName", "metric"));
        further.addResources(network, TableKind.TERMINALS, sites, Terminal::demands);
        further.addIfAny("partOf", sites, Terminal::partOf);
        further.addIfAny("networkCostUnit", sites, site -> network.units().cost());
        further.addIfAny("networkLoadUnit", sites, site -> network.units().demand());
        further.addIfAny("networkLinkUnit", sites, site -> network.units().link());
        further.addIfAny("networkNearest", sites, site -> network.nearest());
        sites.stream()
                .flatMap(site -> site.forecast().keySet().stream())
                .distinct()
                .sorted()
                .forEach(period -> further.add(
                        TableKind.forecastHeading(period),
                        site -> site.forecast().get(period)));
        // Once only, since well-known text is long.
        further.addIfAny("crs", sites, site -> site.id().equals(sites.get(0).id()) ? network.crs() : null);
        return new ExportTable("terminals", "terminal", further.header(), sink -> {
            for (Terminal site : sites) {
                @Nullable
                Object[] cells = ExportTable.withPosition(
                        site, site.id(), site.name(), site.demand(), site.current(), network.name(), network.metric());
                sink.row(List.of(site), further.after(site, cells));
            }
        });
    }

    /** A concentrator with sizes has its capacity and opening cost in those. */
    private ExportTable concentrators() {
        List<Concentrator> sites = network.concentrators();
        FurtherColumns<Concentrator> further =
                new FurtherColumns<>(ExportTable.withCoordinates(network, "id", "name", "capacity", "openingCost"));
        further.addResources(network, TableKind.CONCENTRATORS, sites, Concentrator::capacities);
        further.addIfAny("maxTerminals", sites, Concentrator::maxTerminals);
        further.addIfAny("minLoad", sites, site -> site.minLoad() == 0 ? null : site.minLoad());
        further.addIfAny("zone", sites, Concentrator::zone);
        further.addIfAny(
                "installed",
                sites,
                site -> Concentrator.ALL_INSTALLED.equals(site.installed()) ? "true" : site.installed());
        further.addIfAny("runningCost", sites, site -> site.runningCost() == 0 ? null : site.runningCost());
        further.addIfAny("loadCost", sites, site -> site.loadCost() == 0 ? null : site.loadCost());
        further.addIfAny("tier", sites, site -> network.tiers() == 1 ? null : site.tier());
        further.addIfAny("required", sites, site -> site.required() ? "true" : null);
        return new ExportTable("concentrators", "concentrator", further.header(), sink -> {
            for (Concentrator site : sites) {
                boolean sized = !site.sizes().isEmpty();
                @Nullable
                Object[] cells = ExportTable.withPosition(
                        site,
                        site.id(),
                        site.name(),
                        sized ? null : site.capacity(),
                        sized ? null : site.openingCost());
                sink.row(List.of(site), further.after(site, cells));
            }
        });
    }

    private ExportTable sizes() {
        List<Size> all = network.concentrators().stream()
                .flatMap(site -> site.sizes().stream())
                .toList();
        FurtherColumns<Size> further = new FurtherColumns<>(List.of("concentrator", "name", "capacity", "openingCost"));
        further.addResources(network, TableKind.SIZES, all, Size::capacities);
        further.addIfAny("runningCost", all, Size::runningCost);
        further.addIfAny("loadCost", all, Size::loadCost);
        return new ExportTable("sizes", "size", further.header(), sink -> {
            for (Concentrator site : network.concentrators()) {
                for (Size size : site.sizes()) {
                    sink.row(
                            List.of(),
                            further.after(size, site.id(), size.name(), size.capacity(), size.openingCost()));
                }
            }
        });
    }

    private ExportTable links(LinkTable links) {
        FurtherColumns<Integer> further = new FurtherColumns<>(List.of("terminal", "concentrator", "cost", "demand"));
        for (String resource : links.resources()) {
            further.add(
                    TableKind.LINKS.resourceField(resource),
                    link -> links.hasDemand(link, resource) ? links.demand(link, resource) : null);
        }
        if (IntStream.range(0, links.size()).anyMatch(link -> !Double.isNaN(links.length(link)))) {
            further.add("length", link -> Double.isNaN(links.length(link)) ? null : links.length(link));
        }
        return new ExportTable("links", "link", further.header(), sink -> {
            for (int terminal = 0; terminal < network.terminals().size(); terminal++) {
                Terminal from = network.terminals().get(terminal);
                for (int link = links.first(terminal); link < links.end(terminal); link++) {
                    Concentrator to = network.concentrators().get(links.concentrator(link));
                    Double demand = links.hasDemand(link) ? links.demand(link) : null;
                    sink.row(List.of(from, to), further.after(link, from.id(), to.id(), links.cost(link), demand));
                }
            }
        });
    }

    private ExportTable uplinks(List<Uplink> uplinks) {
        return new ExportTable("uplinks", "uplink", List.of("concentrator", "parent", "cost"), sink -> {
            for (Uplink uplink : uplinks) {
                List<Site> ends = Stream.of(uplink.concentrator(), uplink.parent())
                        .<Site>map(id -> network.concentrators().get(network.concentratorIndex(id)))
                        .toList();
                sink.row(ends, uplink.concentrator(), uplink.parent(), uplink.cost());
            }
        });
    }

    /** All tables in one, with a first column that says what each row is. */
    private static ExportTable joined(List<ExportTable> tables) {
        Map<String, ExportTable> byRole = new LinkedHashMap<>();
        tables.forEach(table -> byRole.put(table.role(), table));
        return ExportTable.stacked("network", "", List.of("role"), "role", byRole);
    }
}
