package org.hubplan.solver.periods.bound;

import static org.hubplan.solver.periods.horizon.CoreLinks.NONE;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.solver.periods.horizon.CoreLinks;
import org.hubplan.solver.periods.horizon.Horizon;
import org.hubplan.solver.periods.horizon.Timeline;

/** The average of a climb's relaxed solutions, which estimates the fractional optimum. */
public final class Averages {
    private final CoreLinks core;
    private final Horizon horizon;
    private final double[] link;
    private final double[] elsewhere;

    /** Per period, and per option or level above 0. A site has no more such levels than options, so they share indices. */
    private final double[][] option;

    private final double[][] level;
    private double total;

    Averages(CoreLinks core) {
        this.core = core;
        horizon = core.horizon;
        link = new double[core.links];
        elsewhere = new double[horizon.clients];
        option = new double[horizon.periods][horizon.firstOption[horizon.sites]];
        level = new double[horizon.periods][horizon.firstOption[horizon.sites]];
    }

    void clear() {
        total = 0;
        Arrays.fill(link, 0);
        Arrays.fill(elsewhere, 0);
        for (int period = 0; period < horizon.periods; period++) {
            Arrays.fill(option[period], 0);
            Arrays.fill(level[period], 0);
        }
    }

    void add(RelaxedProgramme solution, double weight) {
        total += weight;
        for (int index = 0; index < solution.takenCount; index++) {
            link[solution.taken[index]] += weight;
        }
        for (int index = 0; index < solution.elsewhereCount; index++) {
            elsewhere[solution.elsewhere[index]] += weight;
        }
        for (int period = 0, cell = 0; period < horizon.periods; period++) {
            for (int site = 0; site < horizon.sites; site++, cell++) {
                if (solution.option[cell] != Timeline.OFF) {
                    option[period][solution.option[cell]] += weight;
                }
                if (solution.level[cell] > 0) {
                    level[period][horizon.firstOption[site] + solution.level[cell] - 1] += weight;
                }
            }
        }
    }

    double ofLink(int which) {
        return link[which] / total;
    }

    /** Of the solutions in which the cell's level, or its choice, is at the threshold or above. */
    double atLeast(Branch.Kind kind, int cell, int threshold) {
        int site = cell % horizon.sites;
        double[] weights = (kind == Branch.Kind.LEVEL ? level : option)[cell / horizon.sites];
        double sum = 0;
        for (int index = horizon.firstOption[site] + threshold - 1; index < horizon.firstOption[site + 1]; index++) {
            sum += weights[index];
        }
        return sum / total;
    }

    /** The clients that would often rather have a link outside the core. */
    public int[] cramped() {
        return IntStream.range(0, elsewhere.length)
                .filter(client -> elsewhere[client] > ClimbParameters.DEFAULT.settled() * total)
                .toArray();
    }

    /** A programme near the average, which may be partial and break limits. Each draw rounds the sites otherwise. */
    public Timeline rounded(SplittableRandom random) {
        Timeline programme = Timeline.empty(horizon);
        for (int site = 0; site < horizon.sites; site++) {
            double needed = (random.nextDouble() + random.nextDouble() + random.nextDouble()) / 3;
            for (int cell = site; cell < horizon.cells(); cell += horizon.sites) {
                for (int each = horizon.firstOption[site]; each < horizon.firstOption[site + 1]; each++) {
                    boolean reached = atLeast(Branch.Kind.CHOICE, cell, each - horizon.firstOption[site] + 1) > needed;
                    programme.option[cell] = reached ? each : programme.option[cell];
                }
            }
        }
        for (int client = 0; client < horizon.clients; client++) {
            for (int each = core.first[client]; each < core.first[client + 1]; each++) {
                int cell = core.cell(each);
                if (ofLink(each) > 0.5 && (cell == NONE || programme.option[cell] != Timeline.OFF)) {
                    programme.site[client] = core.site[each];
                }
            }
        }
        return programme;
    }
}
