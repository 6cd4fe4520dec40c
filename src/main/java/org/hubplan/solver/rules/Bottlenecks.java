package org.hubplan.solver.rules;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.hubplan.solver.reduction.ReducedScenario;

/**
 * Finds the groups of terminals whose reachable concentrators are too small together: the minimum cut of a flow of
 * demand. A network can have billions of links, so the flow starts with a few per terminal and gains others only where
 * they lead out of the cut. A cut that no link leads out of is one of the whole network.
 */
final class Bottlenecks {
    private static final int FIRST_LINKS = 6;
    private static final int NEW_LINKS_PER_TERMINAL = 2;

    /** Per round. Without a limit, terminals that lie together would all gain links to the same few sites. */
    private static final int NEW_LINKS_PER_CONCENTRATOR = 32;

    private static final int MOST_LINKS = 8_000_000;

    private final ReducedScenario problem;
    private final BooleanSupplier interrupted;
    private final Measure measure;
    private final Reach reach;
    private final DemandFlow flow;

    Bottlenecks(ReducedScenario problem, Measure measure, BooleanSupplier interrupted) {
        this.problem = problem;
        this.measure = measure;
        this.interrupted = interrupted;
        reach = new Reach(problem);
        flow = new DemandFlow(problem.terminals(), this::demand, reach.sites(), measure::capacityUnits);
    }

    /** Groups that share no site; empty where there are none, or on an interruption. */
    List<Group> find() {
        if (reach.isTheSameForAll() || sendToNearestRoom()) {
            return List.of();
        }
        reach.showOnly(concentrator -> true);
        for (int terminal = 0; terminal < problem.terminals() && !interrupted.getAsBoolean(); terminal++) {
            int found = demand(terminal) == 0 ? 0 : reach.cheapest(terminal, FIRST_LINKS);
            for (int rank = 0; rank < found; rank++) {
                flow.addLink(terminal, reach.site(rank));
            }
        }
        while (flow.links() < MOST_LINKS && flow.maximise(interrupted)) {
            if (!addLinksOutOfCut()) {
                return interrupted.getAsBoolean() ? List.of() : separateGroups();
            }
        }
        return List.of();
    }

    private long demand(int terminal) {
        return Reach.mustBeServed(problem, terminal) ? measure.leastUnits(terminal) : 0;
    }

    /** Returns whether all demand found room. */
    private boolean sendToNearestRoom() {
        reach.showOnly(concentrator -> flow.room(concentrator) > 0);
        boolean allSent = true;
        for (int terminal = 0; terminal < problem.terminals() && !interrupted.getAsBoolean(); terminal++) {
            while (flow.unsent(terminal) > 0 && reach.cheapest(terminal, 1) == 1) {
                int concentrator = reach.site(0);
                flow.addLink(terminal, concentrator);
                reach.show(concentrator, flow.room(concentrator) > 0);
            }
            allSent &= flow.unsent(terminal) == 0;
        }
        return allSent;
    }

    private boolean addLinksOutOfCut() {
        reach.showOnly(concentrator -> !flow.isConcentratorStuck(concentrator));
        int before = flow.links();
        int[] gained = new int[reach.sites()];
        for (int terminal = 0; terminal < problem.terminals(); terminal++) {
            boolean stuck = flow.isTerminalStuck(terminal) && !interrupted.getAsBoolean();
            int found = stuck ? reach.cheapest(terminal, NEW_LINKS_PER_TERMINAL) : 0;
            for (int rank = 0; rank < found; rank++) {
                int concentrator = reach.site(rank);
                flow.addLink(terminal, concentrator);
                reach.show(concentrator, ++gained[concentrator] < NEW_LINKS_PER_CONCENTRATOR);
            }
        }
        return flow.links() > before;
    }

    /** Splits the cut into its connected parts, joining parts for as long as a link of the network runs between two. */
    private List<Group> separateGroups() {
        int[] parent = IntStream.range(0, problem.terminals() + reach.sites()).toArray();
        for (int link = 0; link < flow.links(); link++) {
            if (flow.isTerminalStuck(flow.terminalOf(link))) {
                join(parent, flow.terminalOf(link), flow.concentratorOf(link));
            }
        }
        reach.showOnly(flow::isConcentratorStuck);
        List<Group> groups;
        boolean joined;
        do {
            groups = groups(parent);
            joined = false;
            for (Group group : groups) {
                group.concentrators().forEach(concentrator -> reach.show(concentrator, false));
                for (int terminal : group.terminals()) {
                    if (reach.cheapest(terminal, 1) == 1) {
                        join(parent, terminal, reach.site(0));
                        joined = true;
                    }
                }
                group.concentrators().forEach(concentrator -> reach.show(concentrator, true));
            }
        } while (joined);
        return groups;
    }

    private List<Group> groups(int[] parent) {
        Map<Integer, Group> byRoot = new LinkedHashMap<>();
        int terminals = problem.terminals();
        for (int node = 0; node < parent.length; node++) {
            if (node < terminals ? flow.isTerminalStuck(node) : flow.isConcentratorStuck(node - terminals)) {
                Group group = byRoot.computeIfAbsent(
                        root(parent, node), root -> new Group(new ArrayList<>(), new ArrayList<>()));
                if (node < terminals) {
                    group.terminals().add(node);
                } else {
                    group.concentrators().add(node - terminals);
                }
            }
        }
        return List.copyOf(byRoot.values());
    }

    private void join(int[] parent, int terminal, int concentrator) {
        int root = root(parent, terminal);
        parent[root] = root(parent, problem.terminals() + concentrator);
    }

    private static int root(int[] parent, int node) {
        while (parent[node] != node) {
            parent[node] = parent[parent[node]];
            node = parent[node];
        }
        return node;
    }
}
