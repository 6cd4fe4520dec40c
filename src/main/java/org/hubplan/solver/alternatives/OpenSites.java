package org.hubplan.solver.alternatives;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Size;
import org.hubplan.solver.bound.LinkPicker;
import org.hubplan.solver.bound.PriceSearch;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.UnservedTerms;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/** A scenario in which the choice of sites has been made, so that only the homes are left to find. */
public final class OpenSites {
    private OpenSites() {}

    /** The ids of some of a network's concentrators. */
    public static List<String> ids(Network network, IntPredicate chosen) {
        return IntStream.range(0, network.concentrators().size())
                .filter(chosen)
                .mapToObj(site -> network.concentrators().get(site).id())
                .toList();
    }

    /**
     * All other sites are closed, and these are paid for. Its plans may leave some of them empty, and so be on other
     * sites or break the scenario's own limit on their number.
     *
     * @param sizes a plan whose sizes are fixed too; null to leave them open, at their costs
     * @throws InvalidInputException where the rules cannot do without a site that is left out
     */
    public static Scenario only(Scenario scenario, BitSet open, @Nullable Plan sizes) {
        Network network = scenario.network();
        List<Concentrator> sites = new ArrayList<>();
        for (Concentrator site : network.concentrators()) {
            Concentrator.Builder paid = site.toBuilder().openingCost(0);
            if (sizes != null && !site.sizes().isEmpty()) {
                Size size = site.at(sizes.sizeOf(sites.size()));
                paid.sizes(List.of()).capacity(size.capacity()).capacities(size.capacities());
            }
            sites.add(paid.build());
        }
        Rules rules = scenario.rules().toBuilder()
                .set(Rule.CLOSED, ids(network, site -> !open.get(site) || scenario.isClosed(site)))
                .set(
                        Rule.REQUIRED,
                        sizes == null && network.hasSizes() ? scenario.rules().required() : null)
                .drop(Rule.MAX_OPEN)
                .build();
        return new Scenario(network.withSites(network.terminals(), sites, network.links()), rules);
    }

    /** Per site of the network: what one more unit of usable capacity would save this plan, in the user's numbers. */
    public static double[] capacityPrices(
            Scenario scenario, UnservedTerms terms, BitSet open, Plan plan, Effort effort) {
        AssignmentProblem fixed = new AssignmentProblem(only(scenario, open, plan), terms);
        int[] anchor = fixed.toAssignment(plan.without(DecisionKind.SIZE));
        PriceSearch search = new PriceSearch(LinkPicker.sparing(fixed), anchor, null, effort);
        while (!search.isDone()) {
            search.advance(effort);
        }
        double unit = fixed.userCost(1).doubleValue() / fixed.userDemand(1).doubleValue();
        return Arrays.stream(
                        search.capacityPrices(),
                        0,
                        scenario.network().concentrators().size())
                .map(price -> price * unit)
                .toArray();
    }
}
