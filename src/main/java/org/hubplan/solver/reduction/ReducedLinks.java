package org.hubplan.solver.reduction;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.hubplan.model.Decimals;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * The cost and main demand of every link of a problem. Those that follow from a metric are computed on demand, so
 * memory grows with the sites and not with their product.
 */
public final class ReducedLinks {
    /** The cost of a link that does not exist or that a rule excludes. */
    public static final long NO_LINK = Long.MAX_VALUE;

    private final Scenario scenario;
    private final Network network;
    private final @Nullable LinkTable table;
    private final @Nullable GeodesicCache geodesics;
    private final Mapping mapping;
    private final LinkRules rules;
    private final WholeCosts pricing;
    private final AmountScale scale;

    /** Per terminal: the sum of its members' own demands. */
    private final long[] ownDemand;

    private final long[] unservedCost;
    private final BitSet served;

    /** With listed links, per link of the table for the homes and then for the backups, each member by itself. */
    private final long[] listedCost;

    private final long[] listedDemand;

    public ReducedLinks(Scenario scenario, Mapping mapping, UnservedTerms unserved, double longestDistance) {
        this.scenario = scenario;
        this.mapping = mapping;
        network = scenario.network();
        table = network.links();
        geodesics = table == null && network.metric() == Metric.GEODESIC ? new GeodesicCache(network) : null;
        rules = new LinkRules(scenario);
        pricing = new WholeCosts(scenario, unserved, longestDistance);
        Rules.Backup backup = scenario.rules().backup();
        BigDecimal share = backup == null
                ? BigDecimal.ZERO
                : Decimals.of(backup.demandPercent()).movePointLeft(2);
        scale = new AmountScale(network.terminals().size(), this::forEachDemand, scenario.demandFactor(), share);

        ownDemand = new long[mapping.terminals()];
        unservedCost = new long[mapping.unserved() == Network.NONE ? 0 : ownDemand.length];
        for (int terminal = 0; terminal < ownDemand.length; terminal++) {
            for (int index = 0; index < mapping.memberCount(terminal); index++) {
                Double demand =
                        network.terminals().get(mapping.member(terminal, index)).demand();
                ownDemand[terminal] += scale.units(requireNonNullElse(demand, 0.0), isBackup(terminal));
            }
        }

        listedCost = new long[table == null ? 0 : table.size() * (backup == null ? 1 : 2)];
        listedDemand = new long[listedCost.length];
        for (int member = 0; table != null && member < network.terminals().size(); member++) {
            scaleListedLinks(table, member, false);
            if (backup != null) {
                scaleListedLinks(table, member, true);
            }
        }
        served = requireNonNullElseGet(
                unserved.served(),
                () -> scenario.neverInTheWay().stream()
                        .filter(this::hasAnyLink)
                        .collect(BitSet::new, BitSet::set, BitSet::or));
        Arrays.setAll(unservedCost, this::priceUnserved);
    }

    private boolean hasAnyLink(int member) {
        IntStream sites = table == null
                ? IntStream.range(0, network.concentrators().size())
                : IntStream.range(table.first(member), table.end(member)).map(table::concentrator);
        return sites.anyMatch(site -> memberCost(member, site, false) != NO_LINK);
    }

    /** The network's terminals that have no demand and are served all the same. Not to be changed. */
    BitSet served() {
        return served;
    }

    public CostScale costScale() {
        return pricing.scale();
    }

    public AmountScale demandScale() {
        return scale;
    }

    public LinkRules rules() {
        return rules;
    }

    /** After reserve and growth; 0 for a closed concentrator, which also has no links. */
    public long capacity(int concentrator, UnservedTerms unserved, boolean generous) {
        int site = mapping.site(concentrator);
        if (site == Network.NONE) {
            BigDecimal most = unserved.most();
            return most == null ? Arrays.stream(ownDemand).sum() : scale.most(most, true);
        }
        return scenario.isClosed(site)
                ? 0
                : scale.most(scenario.usableCapacity(site, mapping.size(concentrator)), generous);
    }

    public long openingCost(int concentrator) {
        int site = mapping.site(concentrator);
        return site == Network.NONE
                ? 0
                : pricing.openingCost(network.concentrators().get(site), mapping.size(concentrator));
    }

    /** With any move and load costs, or {@link #NO_LINK}. */
    public long cost(int terminal, int concentrator) {
        int site = mapping.site(concentrator);
        int members = mapping.memberCount(terminal);
        if (site == Network.NONE) {
            return unservedCost[terminal];
        } else if (members == 0) {
            return site == mapping.requiredSite(terminal) ? 0 : NO_LINK;
        }
        long total = 0;
        for (int index = 0; index < members; index++) {
            long cost = memberCost(mapping.member(terminal, index), site, isBackup(terminal));
            if (cost == NO_LINK) {
                return NO_LINK;
            }
            total += cost
                    + (pricing.hasLoadCosts()
                            ? pricing.loadCost(
                                    mapping.member(terminal, index),
                                    site,
                                    mapping.size(concentrator),
                                    isBackup(terminal))
                            : 0);
        }
        return total;
    }

    /** The demand on a link that exists. On the concentrator of the unserved, it is the demand that goes unserved. */
    public long demand(int terminal, int concentrator) {
        int site = mapping.site(concentrator);
        if (site == Network.NONE || table == null) {
            return site == Network.NONE && isBackup(terminal) ? 0 : ownDemand[terminal];
        }
        long total = 0;
        for (int index = 0; index < mapping.memberCount(terminal); index++) {
            total += listedDemand[slot(table, table.find(mapping.member(terminal, index), site), isBackup(terminal))];
        }
        return total;
    }

    /** The sum of the members' own demands, which links may replace. */
    public long ownDemand(int terminal) {
        return ownDemand[terminal];
    }

    /** Takes a terminal's links. */
    public interface LinkConsumer {
        void accept(int concentrator, long cost, long demand);
    }

    /** In a network with listed links: gives each link of a home or backup to a site. */
    public void forEachListed(int terminal, LinkConsumer action) {
        LinkTable links = requireNonNull(table);
        int member = mapping.member(terminal, 0);
        boolean alone = mapping.memberCount(terminal) == 1;
        for (int link = links.first(member); link < links.end(member); link++) {
            int site = links.concentrator(link);
            int first = mapping.firstOfSite(site);
            int slot = slot(links, link, isBackup(terminal));
            long cost = alone ? listedCost[slot] : cost(terminal, first);
            for (int size = first; cost != NO_LINK && size < mapping.firstOfSite(site + 1); size++) {
                action.accept(
                        size,
                        pricing.hasLoadCosts() ? cost(terminal, size) : cost,
                        alone ? listedDemand[slot] : demand(terminal, first));
            }
        }
    }

    /** With a metric, a member's link costs at least its length times this, less one for rounding. */
    double costPerLength(int terminal, int member) {
        return pricing.costPerLength(member, isBackup(terminal));
    }

    /** What every link but that to the first member's current site costs on top, at least. */
    public long moveCost(int terminal) {
        return isBackup(terminal) ? 0 : pricing.moveCost(mapping.member(terminal, 0));
    }

    private long memberCost(int member, int site, boolean backup) {
        if (table != null) {
            int link = table.find(member, site);
            return link < 0 ? NO_LINK : listedCost[slot(table, link, backup)];
        }
        long length = geodesics != null
                ? geodesics.millionths(member, site)
                : Decimals.millionths(network.linkCost(member, site));
        return rules.exclusion(member, site, length, backup) != null
                ? NO_LINK
                : pricing.metricCost(member, length, backup) + costOfMoving(member, site, backup);
    }

    private long costOfMoving(int member, int site, boolean backup) {
        return backup || network.current(member) == site ? 0 : pricing.moveCost(member);
    }

    private void scaleListedLinks(LinkTable links, int member, boolean backup) {
        long own =
                scale.units(requireNonNullElse(network.terminals().get(member).demand(), 0.0), backup);
        for (int link = links.first(member); link < links.end(member); link++) {
            int site = links.concentrator(link);
            int slot = slot(links, link, backup);
            listedCost[slot] = rules.exclusion(member, site, Decimals.millionths(links.cost(link)), backup) != null
                    ? NO_LINK
                    : pricing.listedCost(member, link, backup) + costOfMoving(member, site, backup);
            listedDemand[slot] = links.hasDemand(link) ? scale.units(links.demand(link), backup) : own;
        }
    }

    /** A pinned terminal must be served, and so must its group and its backup. */
    private long priceUnserved(int terminal) {
        long total = mapping.memberCount(terminal) == 0 ? NO_LINK : 0;
        for (int index = 0; index < mapping.memberCount(terminal); index++) {
            int member = mapping.member(terminal, index);
            if (scenario.pin(member) != Network.NONE || served.get(member)) {
                return NO_LINK;
            }
            total += isBackup(terminal) ? 0 : pricing.unservedCost(member);
        }
        return total;
    }

    private boolean isBackup(int terminal) {
        return mapping.role(terminal) == Mapping.Role.BACKUP;
    }

    private static int slot(LinkTable links, int link, boolean backup) {
        return backup ? links.size() + link : link;
    }

    private void forEachDemand(int member, DoubleConsumer action) {
        Double own = network.terminals().get(member).demand();
        if (own != null) {
            action.accept(own);
        }
        if (table != null) {
            for (int link = table.first(member); link < table.end(member); link++) {
                if (table.hasDemand(link)) {
                    action.accept(table.demand(link));
                }
            }
        }
    }
}
