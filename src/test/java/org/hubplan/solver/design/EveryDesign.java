package org.hubplan.solver.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.StreetGraph;
import org.hubplan.model.Trench;

/** Gives the checker every choice of homes, parents and trenches. It shares nothing with the search. */
final class EveryDesign {
    private final Scenario scenario;
    private final Network network;
    private final Checker checker;
    private final List<List<Trench>> diggings = new ArrayList<>();
    private final List<Feasible> found = new ArrayList<>();
    private final int[] homes;
    private final int[] parents;

    record Feasible(Plan plan, Assessment assessment) {
        double cost() {
            return assessment.cost().doubleValue();
        }
    }

    private EveryDesign(Scenario scenario) {
        this.scenario = scenario;
        network = scenario.network();
        checker = new Checker(scenario);
        homes = new int[network.terminals().size()];
        parents = new int[network.concentrators().size()];
        Arrays.fill(parents, Network.NONE);
        if (!network.hasTrenches()) {
            diggings.add(List.of());
            return;
        }
        StreetGraph graph = network.streets();
        int open = IntStream.range(0, graph.edges())
                .map(edge -> graph.trenchCost(edge) > 0 ? 0 : 1 << edge)
                .sum();
        IntStream.range(0, 1 << graph.edges())
                .filter(dug -> (dug & open) == 0)
                .forEach(dug -> diggings.add(graph.trenches(edge -> (dug >> edge & 1) == 1)));
    }

    static List<Feasible> of(Scenario scenario) {
        EveryDesign all = new EveryDesign(scenario);
        all.home(0);
        return all.found;
    }

    private void home(int terminal) {
        if (terminal == homes.length) {
            feed(0);
            return;
        }
        for (int site = scenario.rules().mayLeaveUnserved() ? Network.NONE : 0; site < parents.length; site++) {
            if (site == Network.NONE || tier(site) == 1) {
                homes[terminal] = site;
                home(terminal + 1);
            }
        }
    }

    /** The concentrators come in the order of their tiers. */
    private void feed(int site) {
        if (site == parents.length || tier(site) == network.tiers()) {
            Plan plan = new Plan(homes).with(DecisionKind.PARENT, parents);
            Plan sized = checker.withSizes(plan.withTrenches(diggings.get(diggings.size() - 1)));
            diggings.forEach(trenches -> keepIfFeasible(sized.withTrenches(trenches)));
            return;
        }
        boolean used = scenario.isRequired(site)
                || IntStream.concat(Arrays.stream(homes), Arrays.stream(parents))
                        .anyMatch(above -> above == site);
        for (int parent = site + 1; used && parent < parents.length; parent++) {
            if (tier(parent) == tier(site) + 1) {
                parents[site] = parent;
                feed(site + 1);
            }
        }
        parents[site] = Network.NONE;
        if (!used) {
            feed(site + 1);
        }
    }

    private void keepIfFeasible(Plan plan) {
        Assessment assessment = checker.assess(plan);
        if (assessment.isFeasible()) {
            found.add(new Feasible(plan, assessment));
        }
    }

    private int tier(int site) {
        return network.concentrators().get(site).tier();
    }
}
