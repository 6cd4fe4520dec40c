package org.hubplan.solver.rules;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.Limits;
import org.hubplan.model.Network;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.solver.reduction.ReducedScenario;
import org.jspecify.annotations.Nullable;

/** The field {@code capacity}, with the rules {@code demandFactor} and {@code reservePercent}. It needs no side rows. */
public final class MainCapacity extends Measure {
    public MainCapacity(ReducedScenario problem) {
        super(problem);
    }

    @Override
    double listed(int member, int site) {
        return network.linkDemand(member, site);
    }

    @Override
    BigDecimal factor(boolean backup) {
        Rules.Backup shares = backup ? rules.backup() : null;
        BigDecimal growth = scenario.demandFactor();
        return shares == null
                ? growth
                : growth.multiply(Decimals.of(shares.demandPercent()).movePointLeft(2));
    }

    @Override
    public BigDecimal least(int terminal) {
        return problem.demandScale().isExact() && !rules.mayLeaveUnserved()
                ? problem.userDemand(problem.leastDemand(terminal))
                : super.least(terminal);
    }

    @Override
    BigDecimal capacity(int site) {
        return Decimals.tidy(scenario.usableCapacity(site));
    }

    @Override
    long leastUnits(int terminal) {
        int pin = Reach.pin(problem, terminal);
        return pin != Network.NONE && Reach.hasLink(problem, terminal, pin)
                ? problem.demand(terminal, mapping.firstOfSite(pin))
                : problem.leastDemand(terminal);
    }

    @Override
    long capacityUnits(int site) {
        return problem.capacity(Reach.largestSize(problem, site));
    }

    @Override
    public String explained(String finding) {
        return finding + facts.ruleNote();
    }

    @Override
    String noun() {
        return "capacity";
    }

    @Override
    boolean limitsAnySite() {
        return true;
    }

    @Override
    boolean isExact() {
        return problem.demandScale().isExact();
    }

    @Override
    void addLimits(LimitsInEffect limits) {
        Double growth = rules.demandFactor();
        if (growth != null && growth > 1) {
            // Pages ask for growth as a percentage, so the rule's label would not suit these figures.
            limits.addDemand(
                    NumberLimit.of(Rule.DEMAND_FACTOR, "the demand factor", growth, false, MainCapacity::mostGrowth));
        }
        limits.addFloor(
                Rule.RESERVE_PERCENT,
                plan -> plan.leastPercent(
                        site -> Decimals.of(plan.size(site).capacity()).subtract(plan.load(site))));
        limits.add(LimitsInEffect.Place.CAPACITY, new Capacity(network));
    }

    private static BigDecimal mostGrowth(Witness plan) {
        BigDecimal growth = plan.scenario().demandFactor();
        return plan.overloaded()
                .mapToObj(site ->
                        plan.usableCapacity(site).multiply(growth).divide(plan.load(site), 2, RoundingMode.FLOOR))
                .reduce(growth, BigDecimal::min);
    }

    /** The capacity to install for this load to fit; under a reserve of 100% none is enough, so that is left out. */
    private static BigDecimal capacityFor(BigDecimal load, Rules rules) {
        Double reserve = rules.reservePercent();
        if (reserve == null || reserve == 100) {
            return load;
        }
        BigDecimal share = BigDecimal.ONE.subtract(Decimals.of(reserve).movePointLeft(2));
        return load.divide(share, Math.max(2, load.stripTrailingZeros().scale()), RoundingMode.CEILING);
    }

    private static final class Capacity extends SiteLimit {
        Capacity(Network network) {
            super(network, "capacity", "the capacities");
        }

        /** Least loads that are a share of capacity stay as they were, at each site's smallest size. */
        @Override
        public void lift(Amendment amendment) {
            Rules rules = amendment.rules().build();
            amendment.rules().drop(Rule.MIN_LOAD_PERCENT);
            amendment.sites().replaceAll(site -> {
                double least = sizes(site)
                        .mapToDouble(size -> LeastLoads.of(rules, site, size).doubleValue())
                        .min()
                        .orElseThrow();
                return with(site.toBuilder().minLoad(least).build(), Network.NONE, Limits.AMOUNT);
            });
        }

        @Override
        @Nullable
        Adjustment changeAt(int site, Witness witness) {
            BigDecimal needed =
                    capacityFor(witness.load(site), witness.scenario().rules());
            return witness.load(site).compareTo(witness.usableCapacity(site)) <= 0
                    ? null
                    : change(
                            site,
                            witness.plan().sizeOf(site),
                            witness.size(site).capacity(),
                            needed);
        }

        @Override
        Concentrator with(Concentrator site, int size, double value) {
            return resized(site, size, old -> old.withCapacity(value));
        }

        @Override
        public Adjustment withRoom(Adjustment least) {
            return least.raisedBy(ROOM_PERCENT);
        }

        @Override
        String advice(String total, String where) {
            return "add %s of capacity %s".formatted(total, where);
        }
    }
}
