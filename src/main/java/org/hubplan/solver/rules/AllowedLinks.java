package org.hubplan.solver.rules;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hubplan.model.Decimals;
import org.hubplan.model.Limits;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.result.Cause;
import org.hubplan.solver.reduction.ReducedScenario;

/**
 * The rules that the reduction folds into the links and sites: they close, require, pin, forbid, limit a link or keep
 * terminals together. So they have no rows.
 */
final class AllowedLinks extends RuleUnit {
    /** A limit on links is advised in this many digits. */
    private static final MathContext ROUND_FIGURE = new MathContext(4, RoundingMode.CEILING);

    private final List<Measure> measures;

    AllowedLinks(ReducedScenario problem, List<Measure> measures) {
        super(problem);
        this.measures = measures;
    }

    @Override
    List<Cause> causes(Depth depth, BooleanSupplier interrupted) {
        return depth == Depth.PLAIN ? new TerminalProofs(problem, measures).find(interrupted) : List.of();
    }

    @Override
    void addLimits(LimitsInEffect limits) {
        NamedSites names = new NamedSites(network);
        limits.addEntries(
                Rule.CLOSED,
                (plan, site) -> plan.terminalsOn(site) > 0,
                sites -> "reopen " + Words.list(sites, names::concentrator));
        limits.addEntries(
                Rule.REQUIRED,
                (plan, site) -> plan.terminalsOn(site) == 0,
                sites -> "stop requiring " + Words.list(sites, names::concentrator));
        Map<String, String> pins = rules.pinned();
        if (pins != null) {
            limits.add(
                    LimitsInEffect.Place.ENTRIES,
                    new EntryLimit<>(
                            Rule.PINNED,
                            List.copyOf(pins.keySet()),
                            kept -> kept.stream().collect(Collectors.toMap(id -> id, pins::get)),
                            (plan, id) -> plan.homes(List.of(id))
                                    .anyMatch(home -> home != scenario.pin(network.terminalIndex(id))),
                            dropped -> "unpin " + Words.list(dropped, names::terminal)));
        }
        Function<Rules.Link, String> ends = link ->
                "from %s to %s".formatted(names.terminal(link.terminal()), names.concentrator(link.concentrator()));
        limits.addEntries(Rule.FORBIDDEN, this::uses, links -> "allow the link " + Words.list(links, ends));
        limits.addEntries(
                Rule.TOGETHER,
                (plan, ids) -> plan.homes(ids).distinct().count() > 1,
                groups -> "stop keeping " + Words.list(groups, ids -> Words.list(ids, names::terminal) + " together"));
        limits.addCeiling(Rule.MAX_LINK_COST, AllowedLinks::longestLink);
        limits.addCeiling(Rule.MAX_LINK_LENGTH, AllowedLinks::longestLength);
    }

    private boolean uses(Witness plan, Rules.Link link) {
        int terminal = network.terminalIndex(link.terminal());
        int site = network.concentratorIndex(link.concentrator());
        return plan.plan().concentratorOf(terminal) == site || plan.plan().backupOf(terminal) == site;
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
}
