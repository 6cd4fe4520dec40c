package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hubplan.formats.headings.ColumnName;
import org.hubplan.formats.headings.CostHeading;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.model.Decimals;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Metric;
import org.hubplan.model.Position;
import org.hubplan.model.Terminal;
import org.jspecify.annotations.Nullable;

/** Gathers the links of a list or a matrix into a table. */
final class Links {
    private static final int LINKS_SAMPLED = 1000;
    private static final int BYTES_PER_ZERO = 64;

    /** A router moves a site to the nearest road; further than this, it is another place. */
    static final double SNAPPED_KM = 1;

    final SiteLookup terminals;
    final SiteLookup concentrators;
    final CostCells costs;

    private final RowReader reader;
    private final LinkTable.Builder table = new LinkTable.Builder();
    private final boolean mayBeRouted;
    private final boolean perUnit;
    private final List<Link> sample = new ArrayList<>();

    /** Links that cost 0 between sites that lie apart. What they mean shows once the others are known. */
    private final List<Link> zeros = new ArrayList<>();

    private final BitSet reachOwnSite = new BitSet();

    record Link(
            int terminal,
            int concentrator,
            double cost,
            @Nullable Double demand,
            Map<String, Double> resources,
            @Nullable Double length,
            int row,
            int column) {}

    /** @param cost what the costs are called, with the unit that they were read in */
    record Read(LinkTable table, ColumnName cost, Layout layout) {}

    private Links(RowReader reader, SiteLookup terminals, SiteLookup concentrators) {
        this.reader = reader;
        this.terminals = terminals;
        this.concentrators = concentrators;
        Layout layout = reader.layout;
        costs = new CostCells(reader, layout.has(Field.COST) ? layout.name(Field.COST) : LinkMatrix.name(reader.table));
        mayBeRouted = !CostHeading.isMoney(costs.name());
        perUnit = reader.table.options.assumes(Assumption.PER_UNIT);
    }

    static Read read(RowReader reader, SiteLookup terminals, SiteLookup concentrators, Set<TableKind> taken)
            throws IOException {
        Links links = new Links(reader, terminals, concentrators);
        Field side = reader.layout.matrixSide();
        if (side == null) {
            new LinkList(reader, links).read();
        } else {
            new LinkMatrix(reader, side, links, taken).read();
        }
        links.settleZeros();
        links.addOwnSites();
        reader.conclude();
        ColumnName cost = links.costs.name().in(reader.numbers.name(Field.COST).unit());
        return new Read(links.table.build(terminals.size()), cost, reader.layout);
    }

    void add(Link link) {
        if (mayBeRouted && (link.cost() == 0 || sample.size() < LINKS_SAMPLED) && apart(link) > 0) {
            reader.notes.room.addBytes("links", BYTES_PER_ZERO);
            (link.cost() == 0 ? zeros : sample).add(link);
            if (link.cost() == 0) {
                return;
            }
        }
        keep(link);
    }

    private void keep(Link link) {
        Double demand = link.demand() != null ? link.demand() : demandOf(link.terminal());
        double cost = perUnit && demand != null
                ? Decimals.of(link.cost()).multiply(Decimals.of(demand)).doubleValue()
                : link.cost();
        table.add(link.terminal(), link.concentrator(), cost, link.demand(), link.resources())
                .length(link.length());
        if (link.terminal() == link.concentrator()) {
            reachOwnSite.set(link.terminal());
        }
    }

    private @Nullable Double demandOf(int terminal) {
        return ((Terminal) terminals.sites.get(terminal)).demand();
    }

    /** The straight way between the link's sites; 0 where that is not known. */
    private double apart(Link link) {
        Position from = terminals.sites.get(link.terminal()).position();
        Position to = concentrators.sites.get(link.concentrator()).position();
        if (from == null || to == null || from.getClass() != to.getClass()) {
            return 0;
        }
        return (from instanceof Position.Geographic ? Metric.GEODESIC : Metric.EUCLIDEAN).distance(from, to);
    }

    /** Routers write 0 for no route too. It means that where costs follow distances, and the sites lie far apart. */
    private void settleZeros() {
        double[] rates = sample.stream()
                .mapToDouble(link -> link.cost() / apart(link))
                .sorted()
                .toArray();
        boolean measured = rates.length > 0
                && (CostHeading.isBare(costs.name())
                        || (rates.length > 4 && rates[rates.length * 9 / 10] < 2 * rates[rates.length / 10]));
        boolean whole = sample.stream().allMatch(link -> link.cost() == Math.rint(link.cost()));
        double usual = sample.stream().mapToDouble(this::apart).average().orElse(0);
        for (Link zero : zeros) {
            boolean onTheGlobe = terminals.sites.get(zero.terminal()).position() instanceof Position.Geographic;
            double apart = apart(zero);
            if (measured
                    && apart > (onTheGlobe ? SNAPPED_KM : usual / 4)
                    && !(whole && apart * rates[rates.length / 2] < 1)) {
                reader.leaveOutLink(zero.row(), zero.column(), () -> "is 0 between sites that lie far apart");
            } else {
                keep(zero);
            }
        }
    }

    /** A candidate stands at its terminal, and routers list no way from a place to itself. */
    private void addOwnSites() {
        for (int site = 0; reader.table.options.preparation.candidates() && site < terminals.size(); site++) {
            if (!reachOwnSite.get(site) && demandOf(site) != null) {
                table.add(site, site, 0, null);
            }
        }
    }
}
