package org.hubplan.solver.genetic;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hubplan.solver.settings.FitnessScaling;

/** Picks members with a chance in proportion to their fitness. */
final class RouletteWheel {
    private final double[] cumulative;

    /** @param score per member, its cost with penalties; lower is fitter */
    RouletteWheel(double[] score, FitnessScaling scaling) {
        double[] sorted = score.clone();
        Arrays.sort(sorted);
        double worst = sorted[sorted.length - 1];
        cumulative = new double[score.length];
        double total = 0;
        for (int member = 0; member < score.length; member++) {
            total += switch (scaling) {
                case WINDOW -> worst == sorted[0] ? 1 : worst - score[member];
                case INVERSE -> 1 / Math.max(score[member], 0.5);
                case RANK -> 1 + score.length - countUpTo(sorted, score[member]);
            };
            cumulative[member] = total;
        }
    }

    int spin(SplittableRandom random) {
        double point = random.nextDouble() * cumulative[cumulative.length - 1];
        return Math.min(cumulative.length - 1, countUpTo(cumulative, point));
    }

    private static int countUpTo(double[] ascending, double most) {
        int low = 0;
        int high = ascending.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ascending[middle] <= most) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
