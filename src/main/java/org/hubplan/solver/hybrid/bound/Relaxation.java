package org.hubplan.solver.hybrid.bound;

import java.util.Arrays;
import org.hubplan.solver.problem.Problem;

/**
 * The Lagrangian relaxation of "each terminal exactly once". A terminal pays its multiplier to every concentrator that
 * takes it, which leaves one knapsack per concentrator. Where concentrators cost something to open, one more knapsack
 * picks the ones that stay shut, such that the others can still carry the total demand.
 */
public final class Relaxation {
    public final Remainder remainder;

    final Knapsack sack = new Knapsack();
    final Knapsack shutSack = new Knapsack();

    /** Per concentrator, from the last evaluation: its knapsack's value, and whether it is open. */
    final double[] earnings;

    final boolean[] open;

    /** The items that the last evaluation took, by concentrator, those of shut ones included. */
    final int[] taken;

    final int[] firstTaken;

    /** Per free terminal: how many open concentrators took it. */
    final int[] timesTaken;

    double shutSavings;
    private double magnitude;

    /** Hints for the next evaluation, per item and per concentrator. */
    private final boolean[] wasTaken;

    private final double[] lastRatio;

    public Relaxation(LinkGraph graph) {
        remainder = new Remainder(graph);
        earnings = new double[graph.concentrators];
        open = new boolean[graph.concentrators];
        taken = new int[graph.links + 1];
        firstTaken = new int[graph.concentrators + 1];
        wasTaken = new boolean[graph.links];
        lastRatio = new double[graph.concentrators];
        timesTaken = new int[graph.terminals];
    }

    /** Loaded with a graph that stands in for the whole problem, which may have more links. */
    static Relaxation ofWhole(LinkGraph graph, Problem problem, Effort effort) {
        Relaxation relaxation = new Relaxation(graph);
        relaxation.remainder.loadUnsettled(problem::leastDemand, effort);
        return relaxation;
    }

    /** The bound that these multipliers give on the loaded remainder, before {@linkplain #roundUp rounding}. */
    public double evaluate(double[] multiplier, Effort effort) {
        double bound = (double) remainder.settledCost();
        magnitude = bound;
        for (int index = 0; index < remainder.freeCount(); index++) {
            int terminal = remainder.freeTerminals[index];
            timesTaken[terminal] = 0;
            bound += multiplier[terminal];
            magnitude += Math.abs(multiplier[terminal]);
        }
        int count = 0;
        shutSack.reset(Math.max(0, remainder.spareReach()), open.length);
        for (int concentrator = 0; concentrator < open.length; concentrator++) {
            fillSack(concentrator, multiplier);
            earnings[concentrator] = sack.takesHints() ? solveFromLastTime(concentrator) : sack.solve();
            for (int item = 0; item < sack.size; item++) {
                taken[count] = sack.label[item];
                count += sack.taken[item] ? 1 : 0;
            }
            firstTaken[concentrator + 1] = count;
            double net = (double) remainder.costToOpen[concentrator] - earnings[concentrator];
            bound += net;
            magnitude += earnings[concentrator] + (double) remainder.costToOpen[concentrator];
            if (net > 0) {
                shutSack.offer(concentrator, net, remainder.reach[concentrator]);
            }
            if (sack.ticks > Effort.MILLISECOND) {
                report(effort);
            }
        }
        bound -= chooseOpen();
        sack.ticks += 2L * remainder.itemCount() + 4L * count;
        report(effort);
        return bound;
    }

    /** The least whole cost that a bound from the last evaluation proves, allowing for floating-point error. */
    public long roundUp(double bound) {
        return (long) Math.ceil(bound - tolerance());
    }

    public double tolerance() {
        return 1e-7 + magnitude * 1e-13;
    }

    /** If the last evaluation took each terminal once: the link of each. */
    public int[] linksTaken() {
        int[] linkOf = remainder.settledLink.clone();
        for (int concentrator = 0; concentrator < open.length; concentrator++) {
            for (int slot = firstTaken[concentrator];
                    open[concentrator] && slot < firstTaken[concentrator + 1];
                    slot++) {
                linkOf[remainder.itemTerminal[taken[slot]]] = remainder.itemLink[taken[slot]];
            }
        }
        return linkOf;
    }

    void fillSack(int concentrator, double[] multiplier) {
        int start = remainder.firstItem[concentrator];
        int end = remainder.firstItem[concentrator + 1];
        int[] terminal = remainder.itemTerminal;
        double[] cost = remainder.itemCost;
        long[] demand = remainder.itemDemand;
        sack.reset(remainder.reach[concentrator], end - start);
        for (int item = start; item < end; item++) {
            sack.offer(item, multiplier[terminal[item]] - cost[item], demand[item]);
        }
    }

    void report(Effort effort) {
        long ticks = sack.ticks + shutSack.ticks;
        sack.ticks = 0;
        shutSack.ticks = 0;
        effort.spend(ticks);
    }

    private double solveFromLastTime(int concentrator) {
        for (int item = 0; item < sack.size; item++) {
            sack.taken[item] = wasTaken[sack.label[item]];
        }
        sack.ratio = lastRatio[concentrator];
        double value = sack.solve();
        lastRatio[concentrator] = sack.ratio;
        Arrays.fill(wasTaken, remainder.firstItem[concentrator], remainder.firstItem[concentrator + 1], false);
        for (int item = 0; item < sack.size; item++) {
            wasTaken[sack.label[item]] = sack.taken[item];
        }
        return value;
    }

    private double chooseOpen() {
        Arrays.fill(open, true);
        shutSavings = shutSack.solve();
        for (int item = 0; item < shutSack.size; item++) {
            open[shutSack.label[item]] = !shutSack.taken[item];
        }
        for (int concentrator = 0; concentrator < open.length; concentrator++) {
            for (int slot = firstTaken[concentrator];
                    open[concentrator] && slot < firstTaken[concentrator + 1];
                    slot++) {
                timesTaken[remainder.itemTerminal[taken[slot]]]++;
            }
        }
        return shutSavings;
    }
}
