package org.hubplan.solver.design.search;

import static org.hubplan.solver.design.DesignProblem.UNUSED;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hubplan.solver.design.Blueprint;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.Feeders;
import org.hubplan.solver.design.NearestParents;
import org.hubplan.solver.design.Streets;
import org.hubplan.solver.design.annealing.Annealer;
import org.hubplan.solver.design.bound.Estimate;
import org.hubplan.solver.design.trunks.TrunkSearch;
import org.hubplan.solver.work.Dice;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * One design from nothing, over as many jobs as it takes. Along streets it goes from coarse to fine: the top sites, a
 * tree of trenches to them, the sites on that tree, and then all together.
 */
final class FreshStart {
    private static final SearchTuning TUNING = SearchTuning.DEFAULT;

    /** Null until it is done, and if it found nothing feasible. */
    @Nullable
    Design design;

    private final Board board;
    private final DesignProblem problem;
    private final Dice dice;
    private final @Nullable Estimate estimate;
    private final long ticks;

    /** A factor on the first temperatures. */
    private final double heat;

    private final Deque<Function<Effort, Stage>> stages = new ArrayDeque<>();
    private @Nullable Stage stage;
    private Blueprint blueprint;
    private int[] sites = {};
    private BitSet dug;

    /** A search, and what to do at its end. */
    private record Stage(Advance advance, Consumer<Effort> end) {}

    private interface Advance {
        boolean until(long ticks, Effort effort);
    }

    /** @param given a blueprint to repair and improve; null to begin with the estimate, or with nothing */
    FreshStart(Board board, @Nullable Blueprint given, @Nullable Estimate estimate, long ticks, double heat) {
        this.heat = heat;
        this.board = board;
        this.estimate = estimate;
        this.ticks = ticks;
        problem = board.problem;
        dice = board.newDice();
        blueprint = given != null ? given : Blueprint.empty(problem);
        dug = blueprint.dug;
        Streets streets = problem.streets;
        if (given == null && estimate != null) {
            sites = SiteRounding.of(problem, board.yardsticks, board.newNearest(), estimate.site(), dice);
        }
        if (given != null || streets == null) {
            stages.add(effort -> together(1, given == null, effort));
        } else if (problem.isSteinerTree()) {
            stages.add(effort -> trunks(streets, 1, effort));
            stages.add(effort -> together(0, true, effort));
        } else {
            if (problem.members[problem.top].length > 1) {
                stages.add(effort -> siting(board.newNearest(), TUNING.sitingShare() / 2, effort));
            }
            stages.add(effort -> trunks(streets, TUNING.trunkShare(), effort));
            stages.add(effort -> siting(alongTrunks(streets, effort), TUNING.sitingShare(), effort));
            stages.add(effort -> together(1 - TUNING.trunkShare() - TUNING.sitingShare(), true, effort));
        }
    }

    /** Works on until the effort has spent this much. Returns whether it is done. */
    boolean advance(long until, Effort effort) {
        while (stage != null || !stages.isEmpty()) {
            stage = stage != null ? stage : stages.remove().apply(effort);
            if (!stage.advance.until(until, effort)) {
                return false;
            }
            stage.end.accept(effort);
            stage = null;
        }
        return true;
    }

    private Stage trunks(Streets streets, double share, Effort effort) {
        int[] roots = Arrays.stream(problem.members[problem.top])
                .filter(site -> problem.isCertain(site) || blueprint.parent[site] != UNUSED)
                .toArray();
        Estimate guide = estimate;
        int[] joined = IntStream.range(0, problem.terminals)
                .filter(terminal -> guide == null || guide.served()[terminal])
                .toArray();
        double[] rates = Feeders.rates(problem);
        TrunkSearch search = new TrunkSearch(
                streets,
                roots,
                joined,
                Arrays.stream(joined).mapToDouble(terminal -> rates[terminal]).toArray(),
                dice,
                effort);
        search.build(guide == null ? new double[streets.edges] : guide.edge(), effort);
        search.plan((long) (share * (double) ticks));
        return new Stage(search::advance, last -> {
            dug = search.edges();
            if (problem.isSteinerTree()) {
                blueprint = Blueprint.star(problem, dug);
            }
        });
    }

    /** A link off the trunks is charged a share of the digging, which a site's other links would have in common. */
    private NearestParents alongTrunks(Streets streets, Effort effort) {
        double rate = TUNING.cablesPerSpur() * problem.tier(1).rate(Math.round(problem.demands.mean(0)));
        double[] length = new double[streets.edges];
        Arrays.setAll(
                length,
                edge -> streets.cable[edge]
                        + (dug.get(edge) || streets.isOpen(edge)
                                ? 0
                                : Math.min(TUNING.cablesPerSpur() * streets.cable[edge], streets.trench[edge] / rate)));
        return new NearestParents(problem, length, effort);
    }

    private Stage siting(NearestParents nearest, double share, Effort effort) {
        Annealer annealer = new Annealer(problem, board.yardsticks, nearest, List.of(), false, dice);
        annealer.start(blueprint, sites, true, effort);
        annealer.plan(annealer.everywhere(), heat * TUNING.heat(), TUNING.cold(), 1 + (long) (share * (double) ticks));
        return new Stage(annealer::advance, last -> {
            blueprint = annealer.blueprint();
            sites = IntStream.range(problem.terminals, problem.nodes)
                    .filter(site -> blueprint.parent[site] != UNUSED)
                    .toArray();
        });
    }

    private Stage together(double share, boolean fresh, Effort effort) {
        Annealer annealer = board.newAnnealer(List.of(), dice);
        annealer.start(
                new Blueprint(problem, blueprint.parent.clone(), dug), sites, fresh && problem.streets == null, effort);
        double from = heat * (problem.streets == null ? TUNING.heat() : TUNING.streetHeat());
        annealer.plan(annealer.everywhere(), from, TUNING.cold(), 1 + (long) (share * (double) ticks));
        return new Stage(annealer::advance, last -> {
            design = annealer.hasPlan() ? Design.of(problem, annealer.blueprint(), last) : null;
        });
    }
}
