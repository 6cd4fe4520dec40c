package org.hubplan.solver.bound;

import java.util.Arrays;
import org.hubplan.solver.lagrange.Knapsack;
import org.hubplan.solver.lagrange.KnapsackParameters;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/**
 * The Lagrangian relaxation of "each terminal exactly once". A terminal pays its multiplier to every concentrator that
 * takes it, which leaves one knapsack per concentrator. Where concentrators cost something to open, one more knapsack
 * picks the ones that stay shut, such that the others can still carry the total demand.
 *
 * <p>Side rows are relaxed too. An array of multipliers has those of the terminals, and then those of the graph's rows.
 */
public final class Relaxation {
    public final Remainder remainder;

    final PricedRows pricedRows;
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

    /** Per concentrator: its knapsack was only bounded. */
    private final boolean[] skipped;

    /** A knapsack is only bounded if that is under this share of its opening price. Falls if the demand opens it anyway. */
    private double skipUnder = 1;

    /** Hints for the next evaluation, per item and per concentrator. */
    private final boolean[] wasTaken;

    private final double[] lastRatio;

    public Relaxation(LinkGraph graph) {
        remainder = new Remainder(graph);
        pricedRows = new PricedRows(remainder);
        sack.mostStates = KnapsackParameters.DEFAULT.mostQuickStates();
        earnings = new double[graph.concentrators];
        open = new boolean[graph.concentrators];
        skipped = new boolean[graph.concentrators];
        taken = new int[graph.links + 1];
        firstTaken = new int[graph.concentrators + 1];
        wasTaken = new boolean[graph.links];
        lastRatio = new double[graph.concentrators];
        timesTaken = new int[graph.terminals];
    }

    /** Loaded with a graph that stands in for the whole problem, which may have more links. */
    static Relaxation ofWhole(LinkGraph graph, AssignmentProblem problem, Effort effort) {
        Relaxation relaxation = new Relaxation(graph);
        relaxation.sack.mostStates = KnapsackParameters.DEFAULT.mostStates();
        relaxation.remainder.loadUnsettled(problem::leastDemand, effort);
        return relaxation;
    }

    /** The bound that these multipliers give on the loaded remainder, before {@linkplain #roundUp rounding}. */
    public double evaluate(double[] multiplier, Effort effort) {
        return evaluate(multiplier, false, effort);
    }

    /** As {@link #evaluate}, but the knapsacks of concentrators that plainly stay shut are only bounded. */
    double evaluateQuickly(double[] multiplier, Effort effort) {
        double bound = evaluate(multiplier, true, effort);
        for (int concentrator = 0; concentrator < open.length; concentrator++) {
            if (skipped[concentrator] && open[concentrator]) {
                skipUnder *= KnapsackParameters.DEFAULT.skipSetback();
                return evaluate(multiplier, false, effort);
            }
        }
        skipUnder = Math.min(1, skipUnder + KnapsackParameters.DEFAULT.skipRecovery());
        return bound;
    }

    /** If so, leaves a bound as the concentrator's earnings, and its knapsack empty. */
    private boolean staysShut(int concentrator) {
        double price = skipUnder * pricedRows.openingPrice[concentrator];
        if (earnings[concentrator] >= price) {
            return false;
        }
        earnings[concentrator] = sack.boundAt(lastRatio[concentrator]);
        sack.ticks += 2L * sack.size;
        sack.size = earnings[concentrator] < price ? 0 : sack.size;
        return earnings[concentrator] < price;
    }

    private double evaluate(double[] multiplier, boolean skipping, Effort effort) {
        double bound = (double) remainder.settledCost();
        magnitude = bound;
        for (int index = 0; index < remainder.freeCount(); index++) {
            int terminal = remainder.freeTerminals[index];
            timesTaken[terminal] = 0;
            bound += multiplier[terminal];
            magnitude += Math.abs(multiplier[terminal]);
        }
        int count = 0;
        sack.ticks += pricedRows.priceItems(multiplier);
        for (int concentrator = 0; concentrator < open.length; concentrator++) {
            fillSack(concentrator, multiplier);
            skipped[concentrator] = skipping && sack.takesHints() && staysShut(concentrator);
            if (!skipped[concentrator]) {
                earnings[concentrator] = sack.takesHints() ? solveFromLastTime(concentrator) : sack.solve();
            }
            for (int item = 0; item < sack.size; item++) {
                taken[count] = sack.label[item];
                count += sack.taken[item] ? 1 : 0;
            }
            firstTaken[concentrator + 1] = count;

            if (sack.ticks > Effort.MILLISECOND) {
                report(effort);
            }
        }
        bound += pricedRows.priceOpenings(multiplier, earnings);
        bound += chooseOpen();
        magnitude += pricedRows.magnitude;
        pricedRows.measureExcess(this);
        sack.ticks +=
                remainder.sideRows.liveCount == 0 ? 0 : 10L * (remainder.sideRows.liveCount + count + open.length);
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

    /** How far the last bound would fall if the concentrators earned at least these amounts. Spoils the evaluation. */
    double fallIfEarningAtLeast(double[] least) {
        double before = chooseOpen();
        Arrays.setAll(earnings, site -> Math.max(earnings[site], least[site]));
        return Math.max(0, before - chooseOpen());
    }

    /** What opening the concentrator adds to the bound. */
    double netCost(int concentrator) {
        return pricedRows.openingPrice[concentrator] - earnings[concentrator];
    }

    /** Returns the net cost of the open concentrators. */
    private double chooseOpen() {
        double total = 0;
        shutSack.reset(Math.max(0, remainder.spareReach()), open.length);
        for (int concentrator = 0; concentrator < open.length; concentrator++) {
            double net = netCost(concentrator);
            total += net;
            magnitude += earnings[concentrator] + (double) remainder.costToOpen[concentrator];
            if (net > 0) {
                shutSack.offer(concentrator, net, remainder.reach[concentrator]);
            }
        }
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
        return total - shutSavings;
    }
}
