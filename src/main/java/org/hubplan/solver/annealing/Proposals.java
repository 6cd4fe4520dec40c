package org.hubplan.solver.annealing;

import java.util.Arrays;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Dice;

/**
 * The links that an annealing draws its moves from, each as often as it is promising at the present prices. Most links
 * are far too dear for the temperature, and drawing all alike would spend the time on rejecting those.
 */
final class Proposals {
    /** Grouped by concentrator. */
    int[] link = new int[0];

    int size;
    final int[] firstInto;

    private final PenalisedPlan plan;
    private final LinkGraph graph;
    private final OpenLinks open;
    private final Dice dice;
    private final double[] weight;
    private int[] drawn = new int[0];

    Proposals(PenalisedPlan plan, OpenLinks open, Dice dice) {
        this.plan = plan;
        this.open = open;
        this.dice = dice;
        graph = plan.graph;
        firstInto = new int[graph.concentrators + 1];
        weight = new double[graph.links];
    }

    /**
     * Draws anew, and returns the ticks that it took.
     *
     * @param price per limit
     * @param reach a link with this reduced cost is drawn half as often as one without
     */
    long refresh(double[] price, double reach) {
        int wanted = AnnealingParameters.DEFAULT.proposalsPerTerminal() * graph.terminals;
        double total = 0;
        long ticks = 0;
        for (int terminal = 0; terminal < graph.terminals; terminal++) {
            total += weigh(terminal, price, reach);
            ticks += 10 + 2 * plan.ticksPerTerm * open.count[terminal];
        }
        if (drawn.length <= wanted + 1) {
            drawn = new int[wanted + 2];
            link = new int[wanted + 2];
        }
        Arrays.fill(firstInto, 0);
        size = 0;
        double step = total / wanted;
        double due = step * dice.below(1024) / 1024;
        for (int terminal = 0; terminal < graph.terminals && total > 0; terminal++) {
            for (int slot = graph.first[terminal]; slot < graph.first[terminal] + open.count[terminal]; slot++) {
                for (due -= weight[slot]; due < 0 && size <= wanted; due += step) {
                    drawn[size++] = open.link[slot];
                    firstInto[graph.concentrator[open.link[slot]]]++;
                }
            }
        }
        for (int site = 0; site < graph.concentrators; site++) {
            firstInto[site + 1] += firstInto[site];
        }
        for (int index = 0; index < size; index++) {
            link[--firstInto[graph.concentrator[drawn[index]]]] = drawn[index];
        }
        return ticks + 10L * size;
    }

    /** The link that the terminal has is drawn as often as all others, so that it can come back. */
    private double weigh(int terminal, double[] price, double reach) {
        int first = graph.first[terminal];
        int end = first + open.count[terminal];
        int present = plan.linkOf[terminal];
        double level = plan.value(present, price) + plan.relief(present, price);
        double sum = 0;
        int own = -1;
        for (int slot = first; slot < end; slot++) {
            double reduced = Math.max(0, plan.value(open.link[slot], price) - level) / reach;
            own = open.link[slot] == present ? slot : own;
            weight[slot] = own == slot ? 0 : 1 / (1 + reduced * reduced);
            sum += weight[slot];
        }
        if (own >= 0) {
            weight[own] = Math.min(1, sum) * AnnealingParameters.DEFAULT.returnWeight();
            sum += weight[own];
        }
        return sum;
    }
}
