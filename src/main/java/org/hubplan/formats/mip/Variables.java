package org.hubplan.formats.mip;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.mip.Variable.Kind;
import org.hubplan.formats.text.Room;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.jspecify.annotations.Nullable;

/** Which variables a scenario has. A link that a rule excludes has none. Only the ends of the links are held. */
final class Variables {
    /** No general solver gets through the presolve of more, and the file would take gigabytes. */
    static final int MOST_LINKS = 2_000_000;

    /** Pairs of sites that are measured in search of links that are short enough. */
    private static final long MOST_PAIRS = 50_000_000;

    private final Scenario scenario;
    private final Network network;
    private final boolean backups;
    private final int period;
    private final IntPredicate isThere;
    private final BitSet neverInTheWay;
    private final int[][] sitesOf;
    private final int[][] terminalsOf;

    /**
     * @param scenario of one period
     * @param period {@link Network#NONE} where it is the only one
     * @param candidates a terminal's concentrators to consider, in rising order; null for all
     */
    Variables(Scenario scenario, int period, IntPredicate isThere, @Nullable IntFunction<IntStream> candidates) {
        this.period = period;
        this.isThere = isThere;
        neverInTheWay = scenario.neverInTheWay();
        this.scenario = scenario;
        network = scenario.network();
        backups = scenario.rules().backup() != null;
        sitesOf = new int[network.terminals().size()][];
        terminalsOf = new int[network.concentrators().size()][];
        long pairs = (long) sitesOf.length * terminalsOf.length;
        if (candidates == null && network.links() == null && pairs > MOST_PAIRS) {
            throw tooLarge(Texts.count(pairs) + " pairs of sites. Export a part of the network, or list its links");
        }
        Room room = new Room();
        int[] degree = new int[terminalsOf.length];
        long links = 0;
        for (int terminal = 0; terminal < sitesOf.length; terminal++) {
            sitesOf[terminal] = usable(terminal, candidates == null ? existing(terminal) : candidates.apply(terminal));
            links += sitesOf[terminal].length;
            if (links > MOST_LINKS) {
                throw tooLarge(
                        "more than %s links. Leave out the long ones with the rule %s, or export a part of the network"
                                .formatted(Texts.count(MOST_LINKS), Rule.MAX_LINK_COST));
            }
            room.addBytes("format", 2L * Integer.BYTES * sitesOf[terminal].length);
            Arrays.stream(sitesOf[terminal]).forEach(site -> degree[site]++);
        }
        Arrays.setAll(terminalsOf, site -> new int[degree[site]]);
        for (int terminal = sitesOf.length - 1; terminal >= 0; terminal--) {
            for (int site : sitesOf[terminal]) {
                terminalsOf[site][--degree[site]] = terminal;
            }
        }
    }

    static InvalidInputException tooLarge(String why) {
        return new InvalidInputException("format", "the 0-1 model would be too large for any solver, with " + why);
    }

    private IntStream existing(int terminal) {
        LinkTable table = network.links();
        return table == null
                ? IntStream.range(0, terminalsOf.length)
                : IntStream.range(table.first(terminal), table.end(terminal)).map(table::concentrator);
    }

    private int[] usable(int terminal, IntStream sites) {

        return sites.filter(site -> isThere.test(terminal)
                        && network.hasLink(terminal, site)
                        && !scenario.isClosed(site)
                        && !scenario.isForbidden(terminal, site)
                        && (backups || mayBeHome(terminal, site))
                        && (network.hasTrenches()
                                || (isWithin(scenario.rules().maxLinkCost(), () -> network.linkCost(terminal, site))
                                        && isWithin(
                                                scenario.rules().maxLinkLength(),
                                                () -> network.linkLength(terminal, site)))))
                .toArray();
    }

    static boolean isWithin(@Nullable Double most, DoubleSupplier value) {
        return most == null || Decimals.millionths(value.getAsDouble()) <= Decimals.millionths(most);
    }

    private boolean mayBeHome(int terminal, int site) {
        return scenario.pin(terminal) == Network.NONE || scenario.pin(terminal) == site;
    }

    IntStream terminals() {
        return IntStream.range(0, sitesOf.length).filter(isThere);
    }

    Scenario scenario() {
        return scenario;
    }

    int period() {
        return period;
    }

    IntStream sites() {
        return IntStream.range(0, terminalsOf.length);
    }

    IntStream sitesOf(int terminal) {
        return Arrays.stream(sitesOf[terminal]);
    }

    IntStream terminalsOf(int site) {
        return Arrays.stream(terminalsOf[site]);
    }

    Stream<Variable> all() {
        return Stream.concat(terminals().boxed().flatMap(this::ofTerminal), allOpenings());
    }

    Stream<Variable> allOpenings() {
        return sites().boxed().flatMap(this::openings);
    }

    /** Its homes and backups, and its being left out. */
    Stream<Variable> ofTerminal(int terminal) {
        return Stream.concat(sitesOf(terminal).boxed().flatMap(site -> ofLink(terminal, site)), unserved(terminal));
    }

    Stream<Variable> unserved(int terminal) {
        return scenario.rules().mayLeaveUnserved()
                        && isThere.test(terminal)
                        && scenario.pin(terminal) == Network.NONE
                        && !(neverInTheWay.get(terminal) && sitesOf[terminal].length > 0)
                ? Stream.of(new Variable(Kind.UNSERVED, terminal, Network.NONE, period))
                : Stream.empty();
    }

    Stream<Variable> homesOf(int terminal) {
        return ofTerminal(terminal).filter(each -> each.kind() == Kind.HOME);
    }

    /** The main load that a home or backup brings. */
    BigDecimal load(Variable link) {
        BigDecimal grown =
                Decimals.of(network.linkDemand(link.terminal(), link.site())).multiply(scenario.demandFactor());
        return link.kind() == Kind.HOME
                ? grown
                : grown.multiply(
                        Decimals.of(requireNonNull(scenario.rules().backup()).demandPercent())
                                .movePointLeft(2));
    }

    /** No concentrator carries more. */
    BigDecimal totalLoad() {
        return terminals()
                .mapToObj(terminal -> ofTerminal(terminal)
                        .filter(Variable::isLink)
                        .map(this::load)
                        .reduce(BigDecimal.ZERO, BigDecimal::max))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** What a concentrator must carry at a size. */
    BigDecimal leastLoad(int site, int size) {
        Concentrator own = network.concentrators().get(site);
        return Decimals.of(own.at(size).capacity()).multiply(leastShare()).max(Decimals.of(own.minLoad()));
    }

    Stream<Variable> linksTo(int site) {
        return terminalsOf(site).boxed().flatMap(terminal -> ofLink(terminal, site));
    }

    Stream<Variable> ofLink(int terminal, int site) {
        if (Arrays.binarySearch(sitesOf[terminal], site) < 0) {
            return Stream.empty();
        }
        return Stream.of(Kind.HOME, Kind.BACKUP)
                .filter(kind -> kind == Kind.HOME ? mayBeHome(terminal, site) : backups)
                .map(kind -> new Variable(kind, terminal, site, period));
    }

    /** One for each size. */
    Stream<Variable> openings(int site) {
        int sizes = network.concentrators().get(site).sizes().size();
        if (!hasOpening(site)) {
            return Stream.empty();
        }
        return sizes == 0
                ? Stream.of(new Variable(Kind.OPEN, site, Network.NONE, period))
                : IntStream.range(0, sizes).mapToObj(size -> new Variable(Kind.OPEN, site, size, period));
    }

    boolean hasLeastLoad(int site) {
        return network.concentrators().get(site).minLoad() > 0 || leastShare().signum() > 0;
    }

    /** The share of its capacity that every concentrator in use must carry. */
    private BigDecimal leastShare() {
        return Decimals.of(requireNonNullElse(scenario.rules().minLoadPercent(), 0.0))
                .movePointLeft(2);
    }

    /** A concentrator needs no variable of its own where nothing depends on whether it is in use. */
    boolean hasOpening(int site) {
        Concentrator own = network.concentrators().get(site);
        Rules rules = scenario.rules();
        return !scenario.isClosed(site)
                && (own.openingCost() > 0
                        || own.runningCost() > 0
                        || own.loadCost() > 0
                        || network.tiers() > 1
                        || !own.sizes().isEmpty()
                        || hasLeastLoad(site)
                        || rules.maxOpen() != null
                        || scenario.isRequired(site));
    }
}
