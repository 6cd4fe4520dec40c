package org.hubplan.solver.design.search;

import static org.hubplan.solver.design.DesignProblem.UNUSED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Limits;
import org.hubplan.model.Network;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.solver.design.Buckets;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.SiteSize;
import org.hubplan.solver.rules.LeastLoads;

/**
 * The homes of a design without trenches as a scenario of one tier. Sites, sizes and parents stay as they are. Each site
 * gets a part of the room that its parents have to spare, and charges what a unit of load costs all the way up.
 */
final class HomesProblem {
    /** Those that the sites' own fields take the place of. */
    private static final List<Rule<?>> FOLDED_RULES = List.of(
            Rule.TIERS,
            Rule.RESERVE_PERCENT,
            Rule.MIN_LOAD_PERCENT,
            Rule.REQUIRED,
            Rule.INSTALLED,
            Rule.MAX_OPEN,
            Rule.CLOSED);

    private final DesignProblem problem;
    private final Design design;
    private final int[] parent;
    private final int[][] children;
    private final long[] load;
    private final long[] room;
    private final double[] perLoad;

    private HomesProblem(DesignProblem problem, Design design) {
        this.problem = problem;
        this.design = design;
        parent = design.blueprint().parent;
        children = Buckets.of(problem.nodes, problem.nodes, node -> parent[node]);
        load = new long[problem.nodes];
        room = new long[problem.nodes];
        perLoad = new double[problem.nodes];
        for (int terminal = 0; terminal < problem.terminals; terminal++) {
            for (int site = parent[terminal]; site >= 0; site = parent[site]) {
                load[site] += problem.demands.of(0, terminal, parent[terminal]);
            }
        }
        for (int site : problem.members[problem.top]) {
            if (parent[site] != UNUSED) {
                allot(site, size(site).capacity(), 0);
            }
        }
    }

    static Scenario of(DesignProblem problem, Design design) {
        return new HomesProblem(problem, design).scenario();
    }

    private void allot(int site, long allowed, double priceAbove) {
        room[site] = allowed;
        perLoad[site] = priceAbove + size(site).perLoad();
        if (problem.tierOf[site] == 1) {
            return;
        }
        double wanted = Arrays.stream(children[site]).mapToDouble(this::spare).sum();
        double share = wanted == 0 ? 0 : Math.min(1, (double) (allowed - load[site]) / wanted);
        for (int child : children[site]) {
            allot(
                    child,
                    load[child] + (long) (share * spare(child)),
                    perLoad[site]
                            + problem.directLength(child, site)
                                    * problem.above(child).perLoad());
        }
    }

    private double spare(int site) {
        return (double) (size(site).capacity() - load[site]);
    }

    private int sizeIndex(int site) {
        return Math.max(0, design.costed().plan().sizeOf(site - problem.terminals));
    }

    private SiteSize size(int site) {
        return problem.sizes[site][sizeIndex(site)];
    }

    private Scenario scenario() {
        List<Concentrator> sites = new ArrayList<>();
        List<String> closed = new ArrayList<>();
        double unit = problem.money.units(1) * problem.demands.scale(0).load(1).doubleValue();
        for (int node = problem.terminals; node < problem.nodes; node++) {
            Concentrator site = problem.site(node);
            Concentrator.Builder plain = Concentrator.builder(site.id()).position(site.position());
            if (problem.tierOf[node] > 1 || parent[node] == UNUSED) {
                closed.add(site.id());
            } else {
                plain.capacity(problem.demands.scale(0).load(room[node]).doubleValue())
                        .capacities(site.at(sizeIndex(node)).capacities())
                        .maxTerminals(site.maxTerminals())
                        .minLoad(LeastLoads.of(problem.scenario.rules(), site, site.at(sizeIndex(node)))
                                .doubleValue())
                        .loadCost(Math.min(Limits.COST, Math.rint(1e4 * perLoad[node] / unit) / 1e4));
            }
            sites.add(plain.build());
        }
        Rules.Builder rules = problem.scenario.rules().toBuilder();
        FOLDED_RULES.forEach(rules::drop);
        Network network = problem.scenario.network();
        return new Scenario(
                new Network(network.name(), network.metric(), network.terminals(), sites, network.links()),
                rules.set(Rule.CLOSED, closed).build());
    }
}
