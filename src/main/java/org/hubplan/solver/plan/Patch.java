package org.hubplan.solver.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hubplan.solver.problem.LinkGraph;

/**
 * A compound move: some terminals changing their links. It applies to any plan that has them where the patch expects
 * them.
 */
public record Patch(List<Move> moves) {

    /** A terminal's link. */
    public record Link(int concentrator, long cost, long demand) {
        static Link of(WorkingPlan plan, int terminal) {
            return new Link(plan.concentratorOf(terminal), plan.linkCost(terminal), plan.linkDemand(terminal));
        }

        private void take(int terminal, WorkingPlan plan) {
            plan.move(terminal, concentrator, cost, demand);
        }
    }

    /** One terminal's part in a patch. */
    public record Move(int terminal, Link from, Link to) {
        /** The move of a link's terminal from where the plan has it. */
        public static Move onto(WorkingPlan plan, LinkGraph graph, int link) {
            int terminal = graph.terminal[link];
            return new Move(
                    terminal,
                    Link.of(plan, terminal),
                    new Link(graph.concentrator[link], graph.cost[link], graph.demand[link]));
        }
    }

    /** Puts each link's terminal on it. */
    public static Patch of(WorkingPlan plan, LinkGraph graph, int... links) {
        return new Patch(Arrays.stream(links)
                .mapToObj(link -> Move.onto(plan, graph, link))
                .toList());
    }

    /** A copy of the plan with each independent part of a change that still fits it and costs nothing. */
    public static WorkingPlan merge(WorkingPlan plan, WorkingPlan from, WorkingPlan to) {
        WorkingPlan merged = plan.copy();
        List<Patch> left = between(from, to).stream()
                .filter(patch -> !patch.tryOn(merged, 0))
                .toList();
        // A side row can tie parts together that share no concentrator.
        if (left.size() > 1 && !plan.problem().sideLimits().isEmpty()) {
            new Patch(left.stream().flatMap(patch -> patch.moves().stream()).toList()).tryOn(merged, 0);
        }
        return merged;
    }

    /** The way from one complete plan to another, split into patches that share no concentrator and so combine freely. */
    public static List<Patch> between(WorkingPlan from, WorkingPlan to) {
        int[] differences = from.differences(to);
        int[] parent = new int[from.concentrators()];
        Arrays.setAll(parent, concentrator -> concentrator);
        for (int terminal : differences) {
            parent[root(parent, from.concentratorOf(terminal))] = root(parent, to.concentratorOf(terminal));
        }
        Map<Integer, List<Move>> groups = new LinkedHashMap<>();
        for (int terminal : differences) {
            groups.computeIfAbsent(root(parent, from.concentratorOf(terminal)), group -> new ArrayList<>())
                    .add(new Move(terminal, Link.of(from, terminal), Link.of(to, terminal)));
        }
        return groups.values().stream().map(Patch::new).toList();
    }

    public Patch reversed() {
        return new Patch(moves.stream()
                .map(move -> new Move(move.terminal(), move.to(), move.from()))
                .toList());
    }

    /** Whether the plan has each terminal where the patch takes it from. */
    public boolean suits(WorkingPlan plan) {
        for (Move move : moves) {
            if (plan.concentratorOf(move.terminal()) != move.from().concentrator()) {
                return false;
            }
        }
        return true;
    }

    /** Applies the patch if it suits the plan, which stays feasible and gets dearer by at most the allowance. */
    public boolean tryOn(WorkingPlan plan, long allowance) {
        if (!suits(plan)) {
            return false;
        }
        long before = plan.cost();
        applyTo(plan);
        if (plan.isFeasible() && plan.cost() - before <= allowance) {
            return true;
        }
        undo(plan);
        return false;
    }

    public void applyTo(WorkingPlan plan) {
        moves.forEach(move -> move.to().take(move.terminal(), plan));
    }

    public void undo(WorkingPlan plan) {
        moves.forEach(move -> move.from().take(move.terminal(), plan));
    }

    private static int root(int[] parent, int concentrator) {
        int root = concentrator;
        while (parent[root] != root) {
            parent[root] = parent[parent[root]];
            root = parent[root];
        }
        return root;
    }
}
