package org.hubplan.model.waves;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.model.Network;
import org.hubplan.model.Period;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Puts a plan's moves into waves, so that no site is ever above its capacity, or above today's load if that is higher.
 * Even whether that takes a detour is a packing problem, so a short local search looks for the fewest outages, then
 * detours, then waves. Its seed is fixed: one plan always gets the same waves.
 */
public final class Waves {
    private static final WaveParameters TUNING = WaveParameters.DEFAULT;

    private Waves() {}

    /** The terminals that leave their current concentrator for another; of a programme, in its first period. */
    public static List<TimedMove> of(Scenario scenario, Plan plan) {
        return of(scenario, plan, 0);
    }

    /** The moves into one period of a programme, from the period before. Without periods, there is just period 0. */
    public static List<TimedMove> of(Scenario scenario, Plan plan, int index) {
        Network network = scenario.network();
        if (scenario.periods().isEmpty()) {
            return between(scenario, null, network.currentPlan(), plan);
        }
        Period period = scenario.periods().get(index);
        return between(
                new Scenario(network, period.over(scenario.rules())),
                period.name(),
                index == 0 ? network.currentPlan() : plan.periods().get(index - 1),
                index == 0 ? plan : plan.periods().get(index));
    }

    /**
     * The terminals that have another home than before, by wave and then in the network's order.
     *
     * @param scenario without periods; for one of them, under its rules
     * @param period the name of the period whose forecasts hold; null for the terminals' own demands
     */
    public static List<TimedMove> between(Scenario scenario, @Nullable String period, Plan before, Plan plan) {
        Network network = scenario.network();
        int[] terminals = IntStream.range(0, plan.size())
                .filter(terminal -> before.concentratorOf(terminal) != Network.NONE
                        && plan.concentratorOf(terminal) != Network.NONE
                        && plan.concentratorOf(terminal) != before.concentratorOf(terminal))
                .toArray();
        if (terminals.length == 0) {
            return List.of();
        }
        Changeover changeover = new Changeover(scenario, period, before, plan, terminals);
        Rehearsal best = search(changeover);
        return IntStream.range(0, terminals.length)
                .mapToObj(move -> new TimedMove(
                        network.terminals().get(terminals[move]).id(),
                        id(network, changeover.from[move]),
                        id(network, changeover.to[move]),
                        best.arrived[move],
                        best.left[move],
                        best.stopover[move] < 0 ? null : id(network, best.stopover[move]),
                        best.stopover[move] == Playbook.OUTAGE))
                .sorted(Comparator.comparingInt(TimedMove::wave))
                .toList();
    }

    private static Rehearsal search(Changeover changeover) {
        Playbook playbook = Playbook.plain(changeover);
        Rehearsal best = new Rehearsal(changeover, playbook);
        if (!best.play()) {
            throw new IllegalStateException("Moves without stopovers have blocked each other");
        }
        int[] contested = IntStream.range(0, changeover.moves())
                .filter(move -> isTight(changeover, changeover.from[move]) || isTight(changeover, changeover.to[move]))
                .toArray();
        SplittableRandom random = new SplittableRandom(1);
        int trials = Math.min(TUNING.mostTrials(), 1 + TUNING.mostRehearsedMoves() / changeover.moves());
        // If all moves fit at once the first rehearsal makes them so. Two direct waves therefore cannot be beaten.
        for (int trial = 0; trial < trials && (best.waves() > 2 || best.stopovers() > 0); trial++) {
            // Those who had to step aside one after another now do so from the start; the first trial is just that.
            Playbook changed = playbook.withStopovers(best.stopover);
            for (int count = trial == 0 ? 0 : 1 + random.nextInt(TUNING.mostChanges()); count > 0; count--) {
                changed.change(contested[random.nextInt(contested.length)], changeover, best.stopovers() > 0, random);
            }
            Rehearsal rehearsal = new Rehearsal(changeover, changed);
            if (rehearsal.play() && Rehearsal.BEST_FIRST.compare(rehearsal, best) <= 0) {
                best = rehearsal;
                playbook = changed;
            }
        }
        return best;
    }

    private static boolean isTight(Changeover changeover, int site) {
        return !changeover.expected[site].fitIn(changeover.room[site]);
    }

    private static String id(Network network, int concentrator) {
        return network.concentrators().get(concentrator).id();
    }
}
