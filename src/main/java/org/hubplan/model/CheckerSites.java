package org.hubplan.model;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hubplan.model.Violation.Kind;
import org.jspecify.annotations.Nullable;

/** The {@link Checker}'s account of one plan's concentrators: their loads, sizes, limits and costs. */
final class CheckerSites {
    private final Network network;
    private final Rules rules;
    private final Plan plan;
    private final double[] paid;
    private final List<Violation> violations;
    private final BigDecimal[] loads;
    private final Map<String, BigDecimal[]> resourceLoads = new LinkedHashMap<>();
    private final int[] terminalCounts;
    private final boolean[] used;
    private final BigDecimal[] loadCosts;
    private final BigDecimal[] uplinkCosts;
    private final @Nullable Costs[] costs;
    private final int[] inUse = new int[Limits.TIERS + 1];
    private double peakPercent;

    /** @param paid for each concentrator so far, which this raises by what the plan buys */
    CheckerSites(Network network, Rules rules, Plan plan, double[] paid, List<Violation> violations) {
        this.plan = plan;
        this.paid = paid;
        this.network = network;
        this.rules = rules;
        this.violations = violations;
        int count = network.concentrators().size();
        loads = zeros(count);
        loadCosts = zeros(count);
        uplinkCosts = zeros(count);
        costs = new Costs[count];
        network.resources().forEach(resource -> resourceLoads.put(resource, zeros(count)));
        terminalCounts = new int[count];
        used = new boolean[count];
        requireNonNullElse(rules.required(), List.<String>of())
                .forEach(id -> used[network.concentratorIndex(id)] = true);
    }

    void add(CheckerLinks.Use use) {
        int index = use.concentrator();
        carry(index, use.link().load());
        if (!use.further().isEmpty()) {
            use.further().forEach((resource, amount) -> {
                BigDecimal[] column = requireNonNull(resourceLoads.get(resource));
                column[index] = column[index].add(Decimals.of(amount));
            });
        }
    }

    /** Once the child has all its load. */
    void addUplink(int child, int parent, BigDecimal price) {
        uplinkCosts[child] = price;
        carry(parent, loads[child]);
    }

    private void carry(int index, BigDecimal load) {
        used[index] = true;
        terminalCounts[index]++;
        loads[index] = loads[index].add(load);
        double rate = network.concentrators().get(index).loadCostAt(sizeOf(index));
        if (rate != 0) {
            loadCosts[index] = loadCosts[index].add(CheckerLinks.term(load.multiply(Decimals.of(rate))));
        }
    }

    /** {@link Network#NONE} also where the plan names a size that the site lacks. */
    private int sizeOf(int index) {
        int size = plan.sizeOf(index);
        return size >= 0 && size < network.concentrators().get(index).sizes().size() ? size : Network.NONE;
    }

    /** Once all loads are there. */
    void check() {
        for (int index = 0; index < used.length; index++) {
            Concentrator site = network.concentrators().get(index);
            boolean needsSize = used[index] && !site.sizes().isEmpty();
            if (needsSize ? sizeOf(index) == Network.NONE : plan.sizeOf(index) != Network.NONE) {
                String why = needsSize ? " is in use, but has none of its sizes." : " has a size, but needs none.";
                violations.add(new Violation(Kind.SIZE, null, site.id(), site.id() + why));
            }
            if (used[index]) {
                costs[index] = new Costs(Map.of(
                        CostTerm.UPLINKS,
                        uplinkCosts[index],
                        CostTerm.OPENING,
                        newMoney(index, sizeOf(index)),
                        CostTerm.RUNNING,
                        Decimals.cost(site.runningCostAt(sizeOf(index))),
                        CostTerm.LOAD,
                        loadCosts[index]));
                buy(index, sizeOf(index));
                checkLimits(index, site, site.at(sizeOf(index)));
            }
        }
        for (int tier = 1; tier <= Limits.TIERS; tier++) {
            Integer most =
                    tier == 1 ? rules.maxOpen() : TierRules.of(rules, tier).maxOpen();
            if (most != null && inUse[tier] > most) {
                String message = "%d concentrators%s are in use, over the limit of %d."
                        .formatted(inUse[tier], tier == 1 ? "" : " of tier " + tier, most);
                violations.add(new Violation(Kind.MAX_OPEN, null, null, message));
            }
        }
    }

    private BigDecimal newMoney(int index, int size) {
        double price = network.concentrators().get(index).at(size).openingCost();
        return Decimals.cost(price).subtract(Decimals.cost(paid[index])).max(BigDecimal.ZERO);
    }

    private void buy(int index, int size) {
        paid[index] = Math.max(
                paid[index], network.concentrators().get(index).at(size).openingCost());
    }

    private void checkLimits(int index, Concentrator site, Size size) {
        inUse[site.tier()]++;
        if (size.capacity() > 0) {
            BigDecimal share = loads[index].divide(Decimals.of(size.capacity()), MathContext.DECIMAL64);
            peakPercent = Math.max(peakPercent, share.movePointRight(2).doubleValue());
        }
        violations.addAll(overloads(index, size));
        BigDecimal least = leastLoad(site, size);
        if (loads[index].compareTo(least) < 0) {
            String message = "%s carries %s, which is under its least load of %s."
                    .formatted(site.id(), Decimals.text(loads[index]), Decimals.text(least));
            violations.add(new Violation(Kind.MIN_LOAD, null, site.id(), message));
        }
        int most = Math.min(
                requireNonNullElse(site.maxTerminals(), Integer.MAX_VALUE),
                site.tier() > 1 ? Integer.MAX_VALUE : requireNonNullElse(rules.maxTerminals(), Integer.MAX_VALUE));
        if (terminalCounts[index] > most) {
            String message = "The number of %s on %s is %d, over the limit of %d."
                    .formatted(site.tier() > 1 ? "children" : "terminals", site.id(), terminalCounts[index], most);
            violations.add(new Violation(Kind.MAX_TERMINALS, null, site.id(), message));
        }
    }

    private List<Violation> overloads(int index, Size size) {
        List<Violation> found = new ArrayList<>();
        String id = network.concentrators().get(index).id();
        BigDecimal load = loads[index];
        BigDecimal capacity = Decimals.of(size.capacity());
        BigDecimal usable = capacity.subtract(
                capacity.multiply(CheckerLinks.share(requireNonNullElse(rules.reservePercent(), 0.0))));
        if (load.compareTo(usable) > 0) {
            String message = "%s carries %s, which is %s over its usable capacity of %s."
                    .formatted(id, Decimals.text(load), Decimals.text(load.subtract(usable)), Decimals.text(usable));
            found.add(new Violation(Kind.CAPACITY, null, id, message));
        }
        size.capacities().forEach((resource, most) -> {
            BigDecimal taken = requireNonNull(resourceLoads.get(resource))[index];
            if (taken.compareTo(Decimals.of(most)) > 0) {
                String message = "%s needs %s of %s, but has %s."
                        .formatted(id, Decimals.text(taken), resource, Decimals.text(most));
                found.add(new Violation(Kind.RESOURCE, null, id, message));
            }
        });
        return found;
    }

    private BigDecimal leastLoad(Concentrator site, Size size) {
        BigDecimal share = CheckerLinks.share(requireNonNullElse(rules.minLoadPercent(), 0.0));
        return Decimals.of(site.minLoad()).max(Decimals.of(size.capacity()).multiply(share));
    }

    /** See {@link Checker#withSizes}. */
    int[] fittingSizes() {
        int[] sizes = new int[used.length];
        for (int index = 0; index < used.length; index++) {
            if (!used[index] || network.concentrators().get(index).sizes().isEmpty()) {
                sizes[index] = Network.NONE;
            } else {
                sizes[index] = plan.sizeOf(index) == Network.NONE ? fittingSize(index) : sizeOf(index);
                buy(index, sizes[index]);
            }
        }
        return sizes;
    }

    private int fittingSize(int index) {
        Concentrator site = network.concentrators().get(index);
        Comparator<Integer> fullEnoughFirst =
                Comparator.comparing(size -> loads[index].compareTo(leastLoad(site, site.at(size))) < 0);
        return IntStream.range(0, site.sizes().size())
                .boxed()
                .filter(size -> overloads(index, site.at(size)).isEmpty())
                .min(fullEnoughFirst
                        .thenComparing(size -> newMoney(index, size)
                                .add(Decimals.cost(site.runningCostAt(size)))
                                .add(loads[index].multiply(Decimals.of(site.loadCostAt(size)))))
                        .thenComparing(size -> !site.at(size).name().equals(site.installed())))
                .orElse(site.sizeIndex(site.at(Network.NONE).name()));
    }

    Costs costs() {
        Map<CostTerm, BigDecimal> sums = new EnumMap<>(CostTerm.class);
        Arrays.stream(costs)
                .filter(Objects::nonNull)
                .forEach(own -> own.terms().forEach((term, amount) -> sums.merge(term, amount, BigDecimal::add)));
        return new Costs(sums);
    }

    List<@Nullable Costs> siteCosts() {
        return Collections.unmodifiableList(Arrays.asList(costs));
    }

    boolean isUsed(int index) {
        return used[index];
    }

    BigDecimal load(int index) {
        return loads[index];
    }

    double peakPercent() {
        return peakPercent;
    }

    int inUse(int tier) {
        return inUse[tier];
    }

    List<BigDecimal> loads() {
        return tidy(loads);
    }

    List<Integer> terminalCounts() {
        return IntStream.of(terminalCounts).boxed().toList();
    }

    Map<String, List<BigDecimal>> resourceLoads() {
        Map<String, List<BigDecimal>> all = new LinkedHashMap<>();
        resourceLoads.forEach((resource, column) -> all.put(resource, tidy(column)));
        return Collections.unmodifiableMap(all);
    }

    private static List<BigDecimal> tidy(BigDecimal[] amounts) {
        return Arrays.stream(amounts).map(Decimals::tidy).toList();
    }

    private static BigDecimal[] zeros(int count) {
        BigDecimal[] amounts = new BigDecimal[count];
        Arrays.fill(amounts, BigDecimal.ZERO);
        return amounts;
    }
}
