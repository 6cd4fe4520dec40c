package org.hubplan.solver.rules;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Size;
import org.hubplan.model.result.Cause;
import org.hubplan.model.result.CauseKind;
import org.hubplan.solver.limits.SideLimit;
import org.hubplan.solver.limits.Terms;
import org.hubplan.solver.reduction.LinkRules;
import org.hubplan.solver.reduction.ReducedScenario;
import org.jspecify.annotations.Nullable;

/** The field {@code minLoad} and the rule {@code minLoadPercent}. The proofs are least loads that no plan can reach. */
public final class LeastLoads extends RuleUnit {
    private final List<Concentrator> sites;
    private final Measure demand;

    LeastLoads(ReducedScenario problem) {
        super(problem);
        sites = network.concentrators();
        demand = new MainCapacity(problem);
    }

    @Override
    SideLimit rows(boolean generous) {
        return new Rows(perConcentrator(
                (site, size) -> problem.demandScale().least(of(rules, site, size), generous), 0));
    }

    @Override
    List<Cause> causes(Depth depth, BooleanSupplier interrupted) {
        return depth == Depth.COUNTING ? find(interrupted).stream().toList() : List.of();
    }

    @Override
    void addLimits(LimitsInEffect limits) {
        limits.addFloor(Rule.MIN_LOAD_PERCENT, plan -> plan.leastPercent(plan::load));
        if (sites.stream().anyMatch(site -> site.minLoad() > 0)) {
            limits.add(LimitsInEffect.Place.FIELD, new OwnLeastLoads(network));
        }
    }

    private Optional<Cause> find(BooleanSupplier interrupted) {
        List<Integer> forced = List.copyOf(MostOpen.alwaysInUse(scenario));
        List<Integer> unusable =
                forced.stream().filter(site -> leastLoad(site) == null).toList();
        if (!unusable.isEmpty()) {
            String message = "%s must be in use, but the least load there is over the usable capacity.";
            return Optional.of(cause(message.formatted(Words.list(unusable, facts::site)), unusable));
        }
        BigDecimal supply =
                IntStream.range(0, problem.terminals()).mapToObj(demand::most).reduce(BigDecimal.ZERO, BigDecimal::add);
        return tooLittleFor(forced, supply)
                .or(() -> tooLittleForAny(supply))
                .or(() -> tooLittleInReach(forced, interrupted));
    }

    private Optional<Cause> tooLittleFor(List<Integer> forced, BigDecimal supply) {
        BigDecimal wanted =
                forced.stream().map(site -> requireNonNull(leastLoad(site))).reduce(BigDecimal.ZERO, BigDecimal::add);
        if (wanted.compareTo(supply) <= 0) {
            return Optional.empty();
        }
        String message = "%s must be in use and carry at least %s in all, but total demand is at most %s."
                .formatted(Words.list(forced, facts::site), Decimals.text(wanted), Decimals.text(supply));
        return Optional.of(cause(message, forced));
    }

    private Optional<Cause> tooLittleForAny(BigDecimal supply) {
        boolean oneIsUsable = IntStream.range(0, sites.size())
                .filter(new LinkRules(scenario)::mayHaveLinks)
                .anyMatch(site -> {
                    BigDecimal least = leastLoad(site);
                    return least != null && least.compareTo(supply) <= 0;
                });
        if (oneIsUsable || Reach.allThatMustBeServed(problem).findAny().isEmpty()) {
            return Optional.empty();
        }
        String message =
                "No concentrator can be in use: each one's least load is over its usable capacity, or over the total demand of %s.";
        return Optional.of(cause(message.formatted(Decimals.text(supply)), List.of()));
    }

    private Optional<Cause> tooLittleInReach(List<Integer> forced, BooleanSupplier interrupted) {
        Map<Integer, BigDecimal> starved = new LinkedHashMap<>();
        for (int index = 0; index < forced.size() && !interrupted.getAsBoolean(); index++) {
            int site = forced.get(index);
            BigDecimal wanted = requireNonNull(leastLoad(site));
            BigDecimal supply = BigDecimal.ZERO;
            for (int terminal = 0; terminal < problem.terminals() && supply.compareTo(wanted) < 0; terminal++) {
                supply = Reach.hasLink(problem, terminal, site) ? supply.add(demand.amount(terminal, site)) : supply;
            }
            if (supply.compareTo(wanted) < 0) {
                starved.put(site, supply);
            }
        }
        if (starved.isEmpty()) {
            return Optional.empty();
        }
        List<Integer> found = List.copyOf(starved.keySet());
        String message = "Too little demand is within reach of concentrators that must be in use: %s."
                .formatted(Words.list(
                        found,
                        site -> "%s (least load %s, but at most %s within reach)"
                                .formatted(
                                        facts.site(site),
                                        Decimals.text(requireNonNull(leastLoad(site))),
                                        Decimals.text(requireNonNull(starved.get(site))))));
        return Optional.of(cause(message, found));
    }

    /** The lowest over the sizes that have room for theirs; null where none has. */
    private @Nullable BigDecimal leastLoad(int site) {
        Concentrator concentrator = sites.get(site);
        BigDecimal lowest = null;
        for (int size = 0; size < Math.max(1, concentrator.sizes().size()); size++) {
            BigDecimal least = LeastLoads.of(rules, concentrator, concentrator.at(size));
            if (least.compareTo(scenario.usableCapacity(site, size)) <= 0) {
                lowest = lowest == null ? least : lowest.min(least);
            }
        }
        return lowest;
    }

    private Cause cause(String message, List<Integer> concerned) {
        String need = Words.need("lower least loads, or more load on the concentrators in use");
        return facts.cause(CauseKind.LEAST_LOAD, demand.explained(message), need, List.of(), concerned);
    }

    public static boolean areIn(Scenario scenario) {
        return scenario.rules().minLoadPercent() != null
                || scenario.network().concentrators().stream().anyMatch(site -> site.minLoad() > 0);
    }

    /** Of a site that is in use at this size. */
    public static BigDecimal of(Rules rules, Concentrator site, Size size) {
        BigDecimal share =
                Decimals.of(requireNonNullElse(rules.minLoadPercent(), 0.0)).movePointLeft(2);
        return Decimals.of(size.capacity()).multiply(share).max(Decimals.of(site.minLoad()));
    }

    /** The least load of each concentrator: that load if it is open, less the demands on its links, is at most 0. */
    private static final class Rows implements SideLimit {
        private final long[] least;

        Rows(long[] least) {
            this.least = least;
        }

        @Override
        public long bound() {
            return 0;
        }

        @Override
        public void addLinkTerms(int terminal, int concentrator, long demand, Terms terms) {
            terms.add(concentrator, least[concentrator] > 0 ? -demand : 0);
        }

        @Override
        public void addOpeningTerms(int concentrator, Terms terms) {
            terms.add(concentrator, least[concentrator]);
        }

        @Override
        public void addRebateTerms(int concentrator, Terms terms) {
            terms.add(concentrator, least[concentrator] > 0 ? -1 : 0);
        }
    }

    private static final class OwnLeastLoads extends SiteLimit {
        OwnLeastLoads(Network network) {
            super(network, "minLoad", "the concentrators' own least loads");
        }

        @Override
        public void lift(Amendment amendment) {
            amendment.sites().replaceAll(site -> with(site, Network.NONE, 0));
        }

        @Override
        @Nullable
        Adjustment changeAt(int site, Witness witness) {
            double least =
                    witness.scenario().network().concentrators().get(site).minLoad();
            return witness.load(site).compareTo(Decimals.of(least)) >= 0
                    ? null
                    : change(site, Network.NONE, least, witness.load(site));
        }

        @Override
        Concentrator with(Concentrator site, int size, double value) {
            return site.toBuilder().minLoad(value).build();
        }

        @Override
        String advice(String total, String where) {
            return "lower the least load by %s %s".formatted(total, where);
        }
    }
}
