package org.hubplan.solver.diagnosis;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hubplan.model.Decimals;
import org.hubplan.model.Limits;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.jspecify.annotations.Nullable;

/** A rule that is one number, or the share of demand that a backup reserves. */
final class NumberLimit implements Lever {
    /** A limit on link costs is advised in this many digits. */
    private static final MathContext ROUND_FIGURE = new MathContext(4, RoundingMode.CEILING);

    private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

    private final Rule<?> rule;
    private final BigDecimal value;
    private final Rules.@Nullable Backup shares;
    private final boolean isCeiling;
    private final Function<Witness, BigDecimal> allowed;

    /**
     * @param isCeiling whether it is eased by raising it
     * @param allowed the strictest value that a plan keeps to
     */
    private NumberLimit(Rule<?> rule, Rules rules, boolean isCeiling, Function<Witness, BigDecimal> allowed) {
        this.rule = rule;
        this.isCeiling = isCeiling;
        this.allowed = allowed;
        shares = rule.equals(Rule.BACKUP) ? rules.backup() : null;
        value = Decimals.of(
                shares != null ? shares.demandPercent() : ((Number) requireNonNull(rule.in(rules))).doubleValue());
    }

    /** Empty for a rule that is no such limit. */
    static Optional<Lever> of(Rule<?> rule, Rules rules) {
        Map<Rule<?>, Function<Witness, BigDecimal>> ceilings = Map.of(
                Rule.MAX_LINK_COST,
                NumberLimit::longestLink,
                Rule.MAX_LINK_LENGTH,
                NumberLimit::longestLength,
                Rule.MAX_OPEN,
                plan -> BigDecimal.valueOf(plan.assessment().concentratorsUsed()),
                Rule.MAX_MOVES,
                plan -> BigDecimal.valueOf(plan.assessment().moves()),
                Rule.MAX_TERMINALS,
                plan -> BigDecimal.valueOf(Collections.max(plan.assessment().terminalCounts())));
        Map<Rule<?>, Function<Witness, BigDecimal>> floors = Map.of(
                Rule.DEMAND_FACTOR,
                NumberLimit::mostGrowth,
                Rule.RESERVE_PERCENT,
                plan -> leastPercent(plan, site -> capacity(plan, site).subtract(plan.load(site))),
                Rule.MIN_LOAD_PERCENT,
                plan -> leastPercent(plan, plan::load),
                Rule.BACKUP,
                NumberLimit::mostBackupShare);
        return Optional.ofNullable(ceilings.getOrDefault(rule, floors.get(rule)))
                .map(allowed -> new NumberLimit(rule, rules, ceilings.containsKey(rule), allowed));
    }

    @Override
    public String field() {
        return rule.field() + (shares == null ? "" : ".demandPercent");
    }

    @Override
    public String words() {
        return "%s (%s)".formatted(name(), Decimals.text(value));
    }

    @Override
    public void lift(Amendment amendment) {
        if (shares == null) {
            amendment.rules().drop(rule);
        } else {
            set(0, amendment);
        }
    }

    @Override
    public List<Adjustment> changesFor(Witness witness) {
        BigDecimal needed = allowed.apply(witness).max(BigDecimal.ZERO);
        int order = needed.compareTo(value);
        return (isCeiling ? order > 0 : order < 0)
                ? List.of(new Adjustment(this, 0, Network.NONE, value, needed))
                : List.of();
    }

    @Override
    public void apply(List<Adjustment> changes, Amendment amendment) {
        set(changes.get(0).to().doubleValue(), amendment);
    }

    @Override
    public String advice(List<Adjustment> changes) {
        return "%s %s from %s to %s"
                .formatted(
                        isCeiling ? "raise" : "lower",
                        name(),
                        Decimals.text(value),
                        Decimals.text(changes.get(0).to()));
    }

    private String name() {
        if (shares != null) {
            return "the percentage of demand that a backup reserves";
        }
        // Pages ask for growth as a percentage, so the rule's label would not suit these figures.
        return rule.equals(Rule.DEMAND_FACTOR) ? "the demand factor" : rule.name();
    }

    private void set(double number, Amendment amendment) {
        if (shares == null) {
            amendment.rules().setNumber(rule, number);
        } else {
            amendment.rules().set(Rule.BACKUP, new Rules.Backup(number, shares.costPercent()));
        }
    }

    private static BigDecimal longestLink(Witness plan) {
        BigDecimal longest = plan.assessment().longestLink();
        BigDecimal most =
                Decimals.cost(requireNonNullElse(plan.scenario().rules().maxLinkCost(), Limits.COST));
        return longest.compareTo(most) <= 0 ? BigDecimal.ZERO : longest.round(ROUND_FIGURE);
    }

    private static BigDecimal longestLength(Witness witness) {
        Network network = witness.scenario().network();
        Plan plan = witness.plan();
        double longest = IntStream.range(0, plan.size())
                .boxed()
                .flatMapToDouble(terminal -> IntStream.of(plan.concentratorOf(terminal), plan.backupOf(terminal))
                        .filter(site -> site != Network.NONE && network.hasLink(terminal, site))
                        .mapToDouble(site -> network.linkLength(terminal, site)))
                .max()
                .orElse(0);
        return Decimals.cost(longest).round(ROUND_FIGURE);
    }

    private static BigDecimal capacity(Witness plan, int site) {
        return Decimals.of(plan.size(site).capacity());
    }

    /** The lowest share of its capacity that this amount has on any site in use. */
    private static BigDecimal leastPercent(Witness plan, IntFunction<BigDecimal> amount) {
        return plan.sitesInUse()
                .filter(site -> plan.size(site).capacity() > 0)
                .mapToObj(site ->
                        amount.apply(site).multiply(HUNDRED).divide(capacity(plan, site), 1, RoundingMode.FLOOR))
                .reduce(HUNDRED, BigDecimal::min);
    }

    private static BigDecimal mostGrowth(Witness plan) {
        BigDecimal growth = plan.scenario().demandFactor();
        return overloaded(plan)
                .mapToObj(site ->
                        plan.usableCapacity(site).multiply(growth).divide(plan.load(site), 2, RoundingMode.FLOOR))
                .reduce(growth, BigDecimal::min);
    }

    private static BigDecimal mostBackupShare(Witness plan) {
        Scenario scenario = plan.scenario();
        Network network = scenario.network();
        BigDecimal[] backedUp = new BigDecimal[network.concentrators().size()];
        Arrays.fill(backedUp, BigDecimal.ZERO);
        for (int terminal = 0; terminal < plan.plan().size(); terminal++) {
            int site = plan.plan().backupOf(terminal);
            if (site != Network.NONE) {
                backedUp[site] = backedUp[site].add(Decimals.of(network.linkDemand(terminal, site)));
            }
        }
        BigDecimal share = Decimals.of(requireNonNull(scenario.rules().backup()).demandPercent());
        return overloaded(plan)
                .filter(site -> backedUp[site].signum() > 0)
                .mapToObj(site -> share.subtract(plan.load(site)
                        .subtract(plan.usableCapacity(site))
                        .multiply(HUNDRED)
                        .divide(backedUp[site].multiply(scenario.demandFactor()), 0, RoundingMode.CEILING)))
                .reduce(share, BigDecimal::min);
    }

    private static IntStream overloaded(Witness plan) {
        return plan.sitesInUse().filter(site -> plan.load(site).compareTo(plan.usableCapacity(site)) > 0);
    }
}
