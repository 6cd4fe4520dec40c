package org.hubplan.solver.bound;

import java.util.Arrays;
import org.hubplan.solver.lagrange.Knapsack;
import org.hubplan.solver.lagrange.KnapsackLosses;
import org.hubplan.solver.work.Effort;

/**
 * Lagrangian reduced costs, for variable fixing: the least rise of a {@link Relaxation}'s bound if a link is used or a
 * concentrator is opened or shut. Penalties rank links, and rule out those that would lift the bound past a known plan.
 */
public final class Penalties {
    /** Per item: if its link is used, and so the terminal's others are not. */
    public final double[] ifUsed;

    /** Per concentrator that is not paid for yet. */
    public final double[] ifOpened;

    public final double[] ifShut;

    private final Relaxation relaxation;
    private final Remainder remainder;
    private final KnapsackLosses losses;
    private final KnapsackLosses shutLosses;

    /** Per terminal: the loss if every knapsack had to do without it. */
    private final double[] ifWithdrawn;

    public Penalties(Relaxation relaxation) {
        this.relaxation = relaxation;
        remainder = relaxation.remainder;
        losses = new KnapsackLosses(relaxation.sack);
        shutLosses = new KnapsackLosses(relaxation.shutSack);
        ifUsed = new double[remainder.graph.links];
        ifOpened = new double[remainder.graph.concentrators];
        ifShut = new double[remainder.graph.concentrators];
        ifWithdrawn = new double[remainder.graph.terminals];
    }

    /** Evaluates the relaxation, fills the penalties, and returns the bound that they add to. */
    public double compute(double[] multiplier, Effort effort) {
        double bound = relaxation.evaluate(multiplier, effort);
        priceOpenings();
        Arrays.fill(ifWithdrawn, 0);
        for (int concentrator = 0; concentrator < ifShut.length; concentrator++) {
            if (remainder.firstItem[concentrator] < remainder.firstItem[concentrator + 1]) {
                priceItems(concentrator, multiplier);
                relaxation.report(effort);
            }
        }
        for (int item = 0; item < remainder.itemCount(); item++) {
            ifUsed[item] += ifWithdrawn[remainder.itemTerminal[item]];
        }
        effort.spend(6L * remainder.itemCount());
        return bound;
    }

    /** The penalty of each link, after a remainder was loaded unsettled. */
    double[] byLink() {
        return remainder.byLink(item -> ifUsed[item]);
    }

    private void priceOpenings() {
        Knapsack shutSack = relaxation.shutSack;
        Arrays.fill(ifOpened, 0);
        shutLosses.analyse(relaxation.shutSavings);
        for (int concentrator = 0; concentrator < ifShut.length; concentrator++) {
            double net = relaxation.netCost(concentrator);
            long reach = remainder.reach[concentrator];
            ifShut[concentrator] =
                    reach > shutSack.capacity ? Double.POSITIVE_INFINITY : net > 0 ? 0 : shutLosses.ifAdded(net, reach);
        }
        for (int item = 0; item < shutSack.size; item++) {
            double[] flipped = shutSack.taken[item] ? ifOpened : ifShut;
            int concentrator = shutSack.label[item];
            flipped[concentrator] = Math.max(flipped[concentrator], shutLosses.ifFlipped(item));
        }
    }

    private void priceItems(int concentrator, double[] multiplier) {
        Knapsack sack = relaxation.sack;
        relaxation.fillSack(concentrator, multiplier);
        int slot = relaxation.firstTaken[concentrator];
        for (int index = 0; index < sack.size; index++) {
            sack.taken[index] =
                    slot < relaxation.firstTaken[concentrator + 1] && relaxation.taken[slot] == sack.label[index];
            slot += sack.taken[index] ? 1 : 0;
        }
        losses.analyse(relaxation.earnings[concentrator]);
        int index = 0;
        for (int item = remainder.firstItem[concentrator]; item < remainder.firstItem[concentrator + 1]; item++) {
            int terminal = remainder.itemTerminal[item];
            ifUsed[item] = ifOpened[concentrator];
            if (index == sack.size || sack.label[index] != item) {
                ifUsed[item] +=
                        losses.ifAdded(multiplier[terminal] - remainder.itemCost[item], remainder.itemDemand[item]);
                continue;
            }
            double loss = losses.ifFlipped(index);
            if (!sack.taken[index++]) {
                ifUsed[item] += loss;
            } else if (!remainder.undecided[concentrator]) {
                // A concentrator that may still shut could dodge this loss, so only the others count.
                ifWithdrawn[terminal] += loss;
                ifUsed[item] -= loss;
            }
        }
    }
}
