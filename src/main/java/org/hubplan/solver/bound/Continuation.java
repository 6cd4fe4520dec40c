package org.hubplan.solver.bound;

import org.hubplan.solver.work.Effort;

/**
 * Climbs the {@linkplain SoftKnapsacks smoothed bound} round by round, and cools once both the climb and its links have
 * settled. Subgradient steps stall where the worth of each size of gap has to spread across a map; these do not.
 */
final class Continuation {
    private static final SmoothingParameters TUNING = SmoothingParameters.DEFAULT;

    private double temperature;
    private double radius = TUNING.firstRadius();
    private double error;

    Continuation(PriceSearch prices) {
        temperature = TUNING.firstTemperature() * prices.firstWidth();
    }

    double temperature() {
        return temperature;
    }

    /** Changes the multipliers in place, and returns the share of each link. */
    double[] climb(Relaxation relaxation, double[] multiplier, Effort effort) {
        SoftKnapsacks knapsacks = new SoftKnapsacks(relaxation, temperature);
        error = knapsacks.climb(multiplier, TUNING.stageSteps(), radius, effort);
        return relaxation.remainder.byLink(knapsacks::share);
    }

    /**
     * Returns whether the round has converged, so that the next is cooler.
     *
     * @param outside per terminal: what the links that the climb lacked took off the bound
     */
    boolean endRound(double outside) {
        boolean converged = error < TUNING.settledError() && outside < TUNING.settledOutside() * temperature;
        radius = outside > TUNING.farOutside() * temperature
                ? Math.max(TUNING.leastRadius(), radius / 2)
                : Math.min(TUNING.mostRadius(), radius * 2);
        temperature /= converged ? TUNING.cooling() : 1;
        return converged;
    }
}
