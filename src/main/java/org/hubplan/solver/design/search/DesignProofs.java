package org.hubplan.solver.design.search;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hubplan.model.Decimals;
import org.hubplan.model.result.Cause;
import org.hubplan.model.result.CauseKind;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.NearestParents;
import org.hubplan.solver.design.Needs;
import org.hubplan.solver.design.ParentList;
import org.hubplan.solver.design.Streets;
import org.hubplan.solver.rules.Words;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/** Quick proofs that a network with tiers or trenches has no plan. */
final class DesignProofs {
    private final DesignProblem problem;
    private final NearestParents nearest;
    private final Effort effort;
    private final List<Cause> causes = new ArrayList<>();

    /** Per node: whether the lines lead from it to a site of the top tier. */
    private final boolean[] connected;

    /** Per site: the most load that it can pass up to the top tier; -1 if it has no way there. */
    private final long[] room;

    /** Per tier: the most room of any of its sites. */
    private final long[] largest;

    private DesignProofs(DesignProblem problem, NearestParents nearest, Effort effort) {
        this.problem = problem;
        this.nearest = nearest;
        this.effort = effort;
        connected = new boolean[problem.nodes];
        room = new long[problem.nodes];
        largest = new long[problem.top + 1];
        Arrays.fill(room, -1);
        Arrays.fill(largest, -1);
    }

    /** Empty where none applies, which does not mean that there is a plan. */
    static List<Cause> find(DesignProblem problem, NearestParents nearest, Effort effort) {
        DesignProofs obstacles = new DesignProofs(problem, nearest, effort);
        List<Runnable> proofs =
                List.of(obstacles::closedTiers, obstacles::gaps, obstacles::reach, obstacles::capacities);
        // Each would only repeat the cause that an earlier one has found.
        for (int index = 0; index < proofs.size() && obstacles.causes.isEmpty(); index++) {
            proofs.get(index).run();
        }
        return obstacles.causes;
    }

    private void closedTiers() {
        int lowest = needed(node -> true).stream()
                .mapToInt(node -> problem.tierOf[node])
                .min()
                .orElse(problem.top);
        for (int tier = lowest + 1; tier <= problem.top; tier++) {
            if (problem.members[tier].length == 0) {
                int closed = tier;
                add(
                        CauseKind.NO_LINK,
                        "Every concentrator of tier %d is closed.".formatted(tier),
                        "reopening one of them",
                        nodes(node -> problem.tierOf[node] == closed));
            }
        }
    }

    private void gaps() {
        Streets streets = problem.streets;
        double[] distance =
                streets == null ? null : streets.distances(problem.members[problem.top], site -> 0, edge -> 0, effort);
        for (int node = 0; node < problem.nodes; node++) {
            connected[node] = streets == null || distance == null || distance[streets.vertexOf[node]] == 0;
        }
        List<Integer> cutOff = needed(node -> !connected[node]);
        if (!cutOff.isEmpty()) {
            add(
                    CauseKind.NO_LINK,
                    "The routes are not connected: no line leads from %s to a concentrator%s."
                            .formatted(names(cutOff), problem.top == 1 ? "" : " of tier " + problem.top),
                    "a line across the gap (lines join only where they share a point), or leaving those sites out, as the rule unservedPenalty does for terminals",
                    cutOff);
        }
    }

    private void reach() {
        for (int tier = problem.top; tier >= 1; tier--) {
            for (int site : problem.members[tier]) {
                long capacity = problem.capacity(site);
                room[site] = tier == problem.top ? capacity : Math.min(capacity, roomAbove(site, capacity));
                largest[tier] = Math.max(largest[tier], room[site]);
            }
        }
        List<Integer> stranded = needed(node -> node < problem.terminals ? roomAbove(node, 0) < 0 : room[node] < 0);
        if (!stranded.isEmpty()) {
            add(
                    CauseKind.NO_LINK,
                    "The links and the rules leave %s no way %s."
                            .formatted(
                                    names(stranded),
                                    problem.top == 1 ? "to a concentrator" : "up to tier " + problem.top),
                    "a link or uplink for each step, within maxLinkCost and to a concentrator that is not closed or ruled out",
                    stranded);
            return;
        }
        List<Integer> large = needed(node -> node < problem.terminals && roomAbove(node, demand(node)) < demand(node));
        if (!large.isEmpty()) {
            add(
                    CauseKind.TERMINAL_TOO_LARGE,
                    "The demand of %s is more than any concentrator within reach can carry%s."
                            .formatted(names(large), problem.top == 1 ? "" : " up to tier " + problem.top),
                    "more capacity there, or splitting the demand",
                    large);
        }
    }

    /** With its mates'. */
    private long demand(int terminal) {
        return Arrays.stream(problem.groups.mates(terminal))
                .mapToLong(problem.demands::least)
                .sum();
    }

    /** The most room among the node's parents, or any that is enough. */
    private long roomAbove(int node, long enough) {
        long most = -1;
        for (ParentList list = nearest.of(node); connected[node]; list = nearest.widen(node, effort)) {
            most = Arrays.stream(list.parents).mapToLong(parent -> room[parent]).reduce(most, Math::max);
            if (most >= enough || list.isComplete() || most >= largest[problem.tierOf[node] + 1]) {
                break;
            }
        }
        return most;
    }

    private void capacities() {
        Needs needs = new Needs(problem, terminal -> problem.penalty[terminal] == Double.POSITIVE_INFINITY);
        for (int tier = 1; tier <= problem.top && causes.isEmpty(); tier++) {
            int[] sites = problem.members[tier];
            String name = problem.top == 1 ? "The concentrators" : "The concentrators of tier " + tier;
            BigDecimal demand = problem.demands.scale(0).load(needs.demand());
            BigDecimal capacity = Arrays.stream(sites)
                    .mapToObj(site -> problem.scenario.usableCapacity(site - problem.terminals))
                    .reduce(BigDecimal.ZERO, BigDecimal::add);
            long ports = Arrays.stream(sites)
                    .mapToLong(site -> problem.mostChildren[site])
                    .sum();
            List<Integer> all = Arrays.stream(sites).boxed().toList();
            if (demand.compareTo(capacity) > 0 && problem.demands.scale(0).isExact()) {
                causes.add(cause(
                        CauseKind.TOTAL_CAPACITY,
                        "%s have a capacity of %s, for a total demand of %s."
                                .formatted(name, Decimals.text(capacity), Decimals.text(demand)),
                        "%s more capacity%s"
                                .formatted(
                                        Decimals.text(demand.subtract(capacity)),
                                        problem.top == 1 ? "" : " in that tier"),
                        all,
                        demand,
                        Decimals.tidy(capacity)));
            } else if (ports < needs.sites(tier - 1)) {
                add(
                        CauseKind.TOO_FEW_SITES,
                        "%s take %d %s by their maxTerminals, but there are at least %d."
                                .formatted(name, ports, tier == 1 ? "terminals" : "children", needs.sites(tier - 1)),
                        "a higher maxTerminals, or more concentrators",
                        all);
            } else if (needs.sites(tier) > problem.tier(tier).mostOpen()) {
                add(
                        CauseKind.TOO_FEW_SITES,
                        "Tier %d needs at least %d concentrators in use, but its maxOpen is %d."
                                .formatted(
                                        tier,
                                        needs.sites(tier),
                                        problem.tier(tier).mostOpen()),
                        "a maxOpen of at least %d, or larger concentrators".formatted(needs.sites(tier)),
                        all);
            }
        }
    }

    /** Among the terminals that must be served and the sites that are required. */
    private List<Integer> needed(IntPredicate test) {
        return nodes(node -> (node < problem.terminals
                        ? problem.penalty[node] == Double.POSITIVE_INFINITY
                        : problem.isRequired(node))
                && test.test(node));
    }

    private List<Integer> nodes(IntPredicate test) {
        return IntStream.range(0, problem.nodes).filter(test).boxed().toList();
    }

    private String names(List<Integer> nodes) {
        return Words.list(nodes, this::id);
    }

    private String id(int node) {
        return node < problem.terminals
                ? problem.scenario.network().terminals().get(node).id()
                : problem.site(node).id();
    }

    private void add(CauseKind kind, String message, String need, List<Integer> nodes) {
        causes.add(cause(kind, message, need, nodes, null, null));
    }

    private Cause cause(
            CauseKind kind,
            String message,
            String need,
            List<Integer> nodes,
            @Nullable BigDecimal demand,
            @Nullable BigDecimal capacity) {
        return new Cause(
                kind,
                message,
                Words.need(need),
                nodes.stream()
                        .filter(node -> node < problem.terminals)
                        .map(this::id)
                        .toList(),
                nodes.stream()
                        .filter(node -> node >= problem.terminals)
                        .map(this::id)
                        .toList(),
                demand,
                capacity);
    }
}
