package org.hubplan.solver.bound;

import java.util.Arrays;
import org.hubplan.solver.limits.SideRows;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/**
 * The dual of the linear relaxation on a graph, with each terminal's choice smoothed by a quadratic term (Nesterov's
 * smoothing): it spreads over the links whose priced value is within a width of its best. The variables are the
 * concentrators' prices, followed by the multipliers of the side rows.
 */
final class SmoothDual {
    private static final PriceParameters TUNING = PriceParameters.DEFAULT;

    private final LinkGraph graph;
    private final SideRows rows;
    private final double width;

    /** Per variable: its right-hand side with every concentrator open; infinite for a row that openings decide. */
    private final double[] limit;

    private final double[] typicalCoefficient;
    private final double[] gradient;

    /** The links of the terminals that are spread over several, which alone give the dual its curvature. */
    private final int[] sharedLinks;

    private final int[] firstShared;
    private int sharers;
    private double[] value = new double[0];

    SmoothDual(LinkGraph graph, double width) {
        this.graph = graph;
        this.width = width;
        rows = graph.rows();
        int sites = graph.concentrators;
        limit = new double[sites + rows.count];
        gradient = new double[limit.length];
        typicalCoefficient = Arrays.copyOf(typicalDemands(graph), limit.length);
        System.arraycopy(rows.typicalCoefficient, 0, typicalCoefficient, sites, rows.count);
        Arrays.setAll(limit, index -> (double) (index < sites ? graph.capacity[index] : rows.bound[index - sites]));
        if (rows.count > 0) {
            for (int term = rows.firstTerm[graph.links]; term < rows.firstTerm[graph.links + sites]; term++) {
                long coefficient = rows.coefficient[term];
                limit[sites + rows.row[term]] += coefficient > 0 ? Double.POSITIVE_INFINITY : (double) -coefficient;
            }
        }
        sharedLinks = new int[graph.links];
        firstShared = new int[graph.terminals + 1];
    }

    /** The dual's value, up to a constant. Leaves its gradient and curvature for {@link #newtonDirection}. */
    double evaluate(double[] at, Effort effort) {
        double total = 0;
        for (int index = 0; index < at.length; index++) {
            gradient[index] = -limit[index];
            total -= at[index] == 0 ? 0 : at[index] * limit[index];
        }
        sharers = 0;
        for (int terminal = 0; terminal < graph.terminals; terminal++) {
            total += graph.first[terminal] < graph.first[terminal + 1] ? spread(terminal, at) : 0;
        }
        effort.spend((rows.count == 0 ? 5L : 10L) * graph.links + 20L * graph.terminals + 5L * at.length);
        return total;
    }

    /** Projects the terminal's priced values onto a simplex, and returns its smoothed least value. */
    private double spread(int terminal, double[] at) {
        int first = graph.first[terminal];
        int count = graph.first[terminal + 1] - first;
        if (count > value.length) {
            value = new double[2 * count];
        }
        double level = Double.POSITIVE_INFINITY;
        for (int index = 0; index < count; index++) {
            value[index] = (double) graph.cost[first + index] + priceOf(first + index, at);
            level = value[index] + width < level ? value[index] + width : level;
        }
        int sharing = count + 1;
        while (sharing > 1) {
            double sum = width;
            int below = 0;
            for (int index = 0; index < count; index++) {
                if (value[index] < level) {
                    sum += value[index];
                    below++;
                }
            }
            if (below >= sharing || below == 0) {
                break;
            }
            sharing = below;
            level = sum / below;
        }
        double squares = 0;
        int end = firstShared[sharers];
        for (int index = 0; index < count; index++) {
            if (value[index] < level) {
                double share = (level - value[index]) / width;
                squares += share * share;
                addColumn(gradient, first + index, share);
                sharedLinks[end++] = first + index;
            }
        }
        if (end > firstShared[sharers] + 1) {
            firstShared[++sharers] = end;
        }
        return level - width * squares / 2;
    }

    /**
     * Solves the damped Newton system at the point last evaluated, by conjugate gradients with a diagonal preconditioner.
     * A variable that presses against its lowest value stays there.
     *
     * @param radius a variable without curvature moves about this many widths
     */
    double[] newtonDirection(double[] at, double[] lowest, double radius, Effort effort) {
        int size = at.length;
        double[] damping = new double[size];
        double[] inverse = curvatures();
        double[] residual = new double[size];
        double[] search = new double[size];
        double norm = 0;
        for (int index = 0; index < size; index++) {
            boolean free = at[index] > lowest[index] || gradient[index] > 0;
            double scale = typicalCoefficient[index];
            residual[index] = free ? gradient[index] : 0;
            damping[index] = scale * (Math.abs(residual[index]) + TUNING.leastDamping() * scale) / (radius * width);
            inverse[index] = free ? 1 / (inverse[index] + damping[index]) : 0;
            search[index] = inverse[index] * residual[index];
            norm += search[index] * residual[index];
        }
        double[] direction = new double[size];
        double[] product = new double[size];
        double enough = TUNING.residualShare() * norm;
        for (int step = 0; step < TUNING.mostConjugateSteps() && norm > enough; step++) {
            Arrays.setAll(product, index -> damping[index] * search[index]);
            addCurvatureTimes(search, product);
            double bend = 0;
            for (int index = 0; index < size; index++) {
                bend += search[index] * product[index];
            }
            double length = norm / bend;
            double before = norm;
            norm = 0;
            for (int index = 0; index < size; index++) {
                direction[index] += length * search[index];
                residual[index] -= length * product[index];
                norm += inverse[index] * residual[index] * residual[index];
            }
            for (int index = 0; index < size; index++) {
                search[index] = inverse[index] * residual[index] + norm / before * search[index];
            }
            effort.spend((rows.count == 0 ? 8L : 20L) * firstShared[sharers] + 6L * size);
        }
        return direction;
    }

    private double[] curvatures() {
        double[] diagonal = new double[gradient.length];
        for (int slot = 0; slot < firstShared[sharers]; slot++) {
            int link = sharedLinks[slot];
            diagonal[graph.concentrator[link]] +=
                    (double) graph.demand[link] * (double) graph.demand[link] / (2 * width);
            for (int term = rows.count == 0 ? 0 : rows.firstTerm[link];
                    rows.count > 0 && term < rows.firstTerm[link + 1];
                    term++) {
                double coefficient = (double) rows.coefficient[term];
                diagonal[graph.concentrators + rows.row[term]] += coefficient * coefficient / (2 * width);
            }
        }
        return diagonal;
    }

    private void addCurvatureTimes(double[] vector, double[] product) {
        for (int sharer = 0; sharer < sharers; sharer++) {
            int first = firstShared[sharer];
            int count = firstShared[sharer + 1] - first;
            double sum = 0;
            for (int index = 0; index < count; index++) {
                value[index] = priceOf(sharedLinks[first + index], vector);
                sum += value[index];
            }
            double mean = sum / count;
            for (int index = 0; index < count; index++) {
                addColumn(product, sharedLinks[first + index], (value[index] - mean) / width);
            }
        }
    }

    private double priceOf(int link, double[] at) {
        double price = at[graph.concentrator[link]] * (double) graph.demand[link];
        return rows.count == 0 ? price : price + rows.priceOf(link, at, graph.concentrators);
    }

    private void addColumn(double[] sums, int link, double factor) {
        sums[graph.concentrator[link]] += factor * (double) graph.demand[link];
        if (rows.count > 0) {
            for (int term = rows.firstTerm[link]; term < rows.firstTerm[link + 1]; term++) {
                sums[graph.concentrators + rows.row[term]] += factor * (double) rows.coefficient[term];
            }
        }
    }

    private static double[] typicalDemands(LinkGraph graph) {
        double[] sum = new double[graph.concentrators];
        int[] count = new int[graph.concentrators];
        double overall = 0;
        for (int link = 0; link < graph.links; link++) {
            sum[graph.concentrator[link]] += (double) graph.demand[link];
            count[graph.concentrator[link]]++;
            overall += (double) graph.demand[link];
        }
        for (int site = 0; site < sum.length; site++) {
            sum[site] = (sum[site] + Math.max(overall / Math.max(1, graph.links), 1)) / (count[site] + 1);
        }
        return sum;
    }
}
