package org.hubplan.model;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A network under rules, with the rules' ids resolved to indices. It is valid even where it has no plan. */
public final class Scenario {
    private final Network network;
    private final Rules rules;
    private final boolean[] closed;
    private final boolean[] required;
    private final int[] pin;
    private final Set<Long> forbidden = new HashSet<>();

    /** @throws InvalidInputException if the rules need what the network lacks, or do not combine with it */
    public Scenario(Network network, Rules given) {
        this.network = given.installed() == null ? network : Equipment.installIn(network, given.installed());
        this.rules = withRequiredSites(network, given);
        ScenarioValidation.check(network, rules);

        closed = marked(network, rules.closed());
        required = marked(network, rules.required());
        pin = new int[network.terminals().size()];
        Arrays.fill(pin, Network.NONE);
        Objects.requireNonNullElse(rules.pinned(), Map.<String, String>of())
                .forEach((terminal, concentrator) ->
                        pin[network.terminalIndex(terminal)] = network.concentratorIndex(concentrator));
        for (Rules.Link link : Objects.requireNonNullElse(rules.forbidden(), List.<Rules.Link>of())) {
            forbidden.add(key(network.terminalIndex(link.terminal()), network.concentratorIndex(link.concentrator())));
        }
    }

    private static Rules withRequiredSites(Network network, Rules rules) {
        if (network.concentrators().stream().noneMatch(Concentrator::required)) {
            return rules;
        }
        if (rules.periods() == null) {
            return rules.with(Rule.REQUIRED, requiredUnder(network, rules));
        }
        List<Period> periods = new ArrayList<>();
        for (Period period : rules.periods()) {
            Map<String, Object> own = new HashMap<>(requireNonNullElse(period.rules(), Map.of()));
            own.put(Rule.REQUIRED.name(), requiredUnder(network, period.over(rules)));
            periods.add(new Period(period.name(), period.budget(), own));
        }
        return rules.with(Rule.PERIODS, periods);
    }

    /** Those that the rules name, and those that the network marks and the rules do not close. */
    private static List<String> requiredUnder(Network network, Rules rules) {
        Set<String> shut = new HashSet<>(requireNonNullElse(rules.closed(), List.of()));
        Stream<String> marked = network.concentrators().stream()
                .filter(site -> site.required() && !shut.contains(site.id()))
                .map(Concentrator::id);
        return Stream.concat(requireNonNullElse(rules.required(), List.<String>of()).stream(), marked)
                .distinct()
                .toList();
    }

    private static boolean[] marked(Network network, @Nullable List<String> ids) {
        boolean[] marked = new boolean[network.concentrators().size()];
        Objects.requireNonNullElse(ids, List.<String>of()).forEach(id -> marked[network.concentratorIndex(id)] = true);
        return marked;
    }

    public static Scenario of(Network network) {
        return new Scenario(network, Rules.NONE);
    }

    /** With what the rule {@code installed} names marked as installed. */
    public Network network() {
        return network;
    }

    public Rules rules() {
        return rules;
    }

    /** Whether it has one tier, no trenches and no periods. */
    public boolean isOrdinary() {
        return network.tiers() == 1 && !network.hasTrenches() && rules.periods() == null;
    }

    /** Empty unless the rules have any. */
    public List<Period> periods() {
        return requireNonNullElse(rules.periods(), List.of());
    }

    public boolean isClosed(int concentrator) {
        return closed[concentrator];
    }

    public boolean isRequired(int concentrator) {
        return required[concentrator];
    }

    /** The groups of terminals that share a home. No terminal is in two. */
    public List<int[]> together() {
        return terminalIndices(rules.together());
    }

    /** The groups in which no two terminals share a home. A terminal may be in several. */
    public List<int[]> apart() {
        return terminalIndices(rules.apart());
    }

    /** The concentrator that the terminal is pinned to, or {@link Network#NONE}. */
    public int pin(int terminal) {
        return pin[terminal];
    }

    /**
     * Under {@code allowUnserved}, the terminals that have no demand and count against no limit. Serving one keeps nobody
     * out, so it is served if it has a link, though leaving it out would add no unserved demand.
     */
    public BitSet neverInTheWay() {
        BitSet free = new BitSet();
        boolean counted = Stream.of(Rule.MAX_OPEN, Rule.MAX_TERMINALS, Rule.MIN_LOAD_PERCENT, Rule.BACKUP)
                .anyMatch(rule -> rule.in(rules) != null);
        if (rules.allowUnserved() == null
                || counted
                || network.concentrators().stream()
                        .anyMatch(site -> site.maxTerminals() != null || site.minLoad() > 0 || site.tier() > 1)) {
            return free;
        }
        IntStream.range(0, pin.length)
                .filter(terminal -> needsNothing(terminal)
                        && (rules.maxMoves() == null || network.current(terminal) == Network.NONE))
                .forEach(free::set);
        Stream.concat(together().stream(), apart().stream())
                .flatMapToInt(Arrays::stream)
                .forEach(free::clear);
        return free;
    }

    private boolean needsNothing(int terminal) {
        LinkTable links = network.links();
        IntStream sites = links == null
                ? IntStream.of(0)
                : IntStream.range(links.first(terminal), links.end(terminal)).map(links::concentrator);
        return Objects.equals(network.terminals().get(terminal).demand(), 0.0)
                && sites.allMatch(site -> network.linkDemand(terminal, site) == 0
                        && network.resources().stream()
                                .allMatch(name -> network.linkDemand(terminal, site, name) == 0));
    }

    public boolean isForbidden(int terminal, int concentrator) {
        return !forbidden.isEmpty() && forbidden.contains(key(terminal, concentrator));
    }

    public BigDecimal demandFactor() {
        return Decimals.of(Objects.requireNonNullElse(rules.demandFactor(), 1.0));
    }

    /** The concentrator's capacity less the reserve, whether or not it is closed; at its largest size, if it has sizes. */
    public BigDecimal usableCapacity(int concentrator) {
        return usableCapacity(concentrator, Network.NONE);
    }

    /** As above, at one of the concentrator's sizes. */
    public BigDecimal usableCapacity(int concentrator, int size) {
        BigDecimal capacity =
                Decimals.of(network.concentrators().get(concentrator).at(size).capacity());
        Double reserve = rules.reservePercent();
        return reserve == null
                ? capacity
                : capacity.multiply(BigDecimal.ONE.subtract(Decimals.of(reserve).movePointLeft(2)));
    }

    private long key(int terminal, int concentrator) {
        return (long) terminal * closed.length + concentrator;
    }

    private List<int[]> terminalIndices(@Nullable List<List<String>> groups) {
        return Objects.requireNonNullElse(groups, List.<List<String>>of()).stream()
                .map(group ->
                        group.stream().mapToInt(network::terminalIndex).sorted().toArray())
                .toList();
    }
}
