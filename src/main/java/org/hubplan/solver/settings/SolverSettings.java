package org.hubplan.solver.settings;

import org.hubplan.model.InputErrors;
import org.jspecify.annotations.Nullable;

/**
 * How to search. Null leaves a field to a config or to its default. Fields of another algorithm have no effect.
 *
 * @param algorithm default hybrid
 * @param timeLimitSeconds 0.001 to 30 days, default 10
 * @param seed default 1
 * @param threads 1 to 256, by default as many as the machine has
 * @param workLimit the most steps to take. With it the clock is ignored, so a result's work repeats that result
 * @param alpha greedy's tradeoff, 0 to 1; by default all of 0, 0.1 .. 1
 * @param encoding this and all that follow are the GA's; default LC2
 * @param crossover default cycle
 * @param mutation default adaptive
 * @param population 2 to 100,000; default 500, and fewer for networks of over 400 terminals
 * @param generations bred after the first; by default as many as the time allows
 * @param elites the best members, which pass to the next generation unchanged; fewer than the population, default 1
 * @param crossoverRate the chance that two parents are crossed and not copied; default 1
 * @param mutationRate a child's chance of one swap, and the lowest such chance when adaptive; default 0.1
 * @param maxMutationRate the adaptive chance for a child of identical parents; default 1
 * @param penalty for each stranded terminal, as a multiple of the dearest link in use; 0 to 1,000,000, default 1
 * @param fitnessScaling default window
 * @param restartAfter generations without a better member before a fresh population; 0 for never, default 500
 */
public record SolverSettings(
        @Nullable Algorithm algorithm,
        @Nullable Double timeLimitSeconds,
        @Nullable Long seed,
        @Nullable Integer threads,
        @Nullable Long workLimit,
        @Nullable Double alpha,
        @Nullable Encoding encoding,
        @Nullable Crossover crossover,
        @Nullable Mutation mutation,
        @Nullable Integer population,
        @Nullable Long generations,
        @Nullable Integer elites,
        @Nullable Double crossoverRate,
        @Nullable Double mutationRate,
        @Nullable Double maxMutationRate,
        @Nullable Double penalty,
        @Nullable FitnessScaling fitnessScaling,
        @Nullable Integer restartAfter) {

    public static final SolverSettings NONE = builder().build();
    public static final int MOST_THREADS = 256;
    public static final double LONGEST_SECONDS = 30 * 24 * 3600;

    private static final int LARGEST_POPULATION = 100_000;

    public SolverSettings {
        InputErrors errors = new InputErrors();
        errors.checkRange("solver.timeLimitSeconds", timeLimitSeconds, 0.001, LONGEST_SECONDS);
        errors.checkRange("solver.threads", threads, 1, MOST_THREADS);
        errors.checkRange("solver.workLimit", workLimit, 0, Long.MAX_VALUE);
        errors.checkRange("solver.alpha", alpha, 0, 1);
        errors.checkRange("solver.population", population, 2, LARGEST_POPULATION);
        errors.checkRange("solver.generations", generations, 0, 1e12);
        errors.checkRange("solver.elites", elites, 0, LARGEST_POPULATION - 1);
        errors.checkRange("solver.crossoverRate", crossoverRate, 0, 1);
        errors.checkRange("solver.mutationRate", mutationRate, 0, 1);
        errors.checkRange("solver.maxMutationRate", maxMutationRate, 0, 1);
        errors.checkRange("solver.penalty", penalty, 0, 1e6);
        errors.checkRange("solver.restartAfter", restartAfter, 0, 1e9);
        if (elites != null && population != null && elites >= population) {
            errors.add(
                    "solver.elites",
                    "must be fewer than the population of %d, but is %d".formatted(population, elites));
        }
        errors.throwIfAny();
    }

    public static Builder builder() {
        return new Builder();
    }

    public Builder toBuilder() {
        return builder().take(this);
    }

    /** These settings, with each field that the other gives in place of its own. */
    public SolverSettings overriddenBy(@Nullable SolverSettings other) {
        return other == null ? this : toBuilder().take(other).build();
    }

    /** These settings with the defaults filled in. Those that depend on the network, or mean "no limit", stay null. */
    public SolverSettings resolved() {
        Builder defaults = builder()
                .algorithm(Algorithm.HYBRID)
                .timeLimitSeconds(10.0)
                .seed(1L)
                .threads(Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors()));
        if (algorithm == Algorithm.GA) {
            defaults.encoding(Encoding.LC2)
                    .crossover(Crossover.CYCLE)
                    .mutation(Mutation.ADAPTIVE)
                    .elites(1)
                    .crossoverRate(1.0)
                    .mutationRate(0.1)
                    .maxMutationRate(1.0)
                    .penalty(1.0)
                    .fitnessScaling(FitnessScaling.WINDOW)
                    .restartAfter(500);
        }
        return defaults.take(this).build();
    }

    /** Sets fields by name. */
    public static final class Builder {
        private @Nullable Algorithm algorithm;
        private @Nullable Double timeLimitSeconds;
        private @Nullable Long seed;
        private @Nullable Integer threads;
        private @Nullable Long workLimit;
        private @Nullable Double alpha;
        private @Nullable Encoding encoding;
        private @Nullable Crossover crossover;
        private @Nullable Mutation mutation;
        private @Nullable Integer population;
        private @Nullable Long generations;
        private @Nullable Integer elites;
        private @Nullable Double crossoverRate;
        private @Nullable Double mutationRate;
        private @Nullable Double maxMutationRate;
        private @Nullable Double penalty;
        private @Nullable FitnessScaling fitnessScaling;
        private @Nullable Integer restartAfter;

        private Builder() {}

        public Builder algorithm(@Nullable Algorithm value) {
            algorithm = value;
            return this;
        }

        public Builder timeLimitSeconds(@Nullable Double value) {
            timeLimitSeconds = value;
            return this;
        }

        public Builder seed(@Nullable Long value) {
            seed = value;
            return this;
        }

        public Builder threads(@Nullable Integer value) {
            threads = value;
            return this;
        }

        public Builder workLimit(@Nullable Long value) {
            workLimit = value;
            return this;
        }

        public Builder alpha(@Nullable Double value) {
            alpha = value;
            return this;
        }

        public Builder encoding(@Nullable Encoding value) {
            encoding = value;
            return this;
        }

        public Builder crossover(@Nullable Crossover value) {
            crossover = value;
            return this;
        }

        public Builder mutation(@Nullable Mutation value) {
            mutation = value;
            return this;
        }

        public Builder population(@Nullable Integer value) {
            population = value;
            return this;
        }

        public Builder generations(@Nullable Long value) {
            generations = value;
            return this;
        }

        public Builder elites(@Nullable Integer value) {
            elites = value;
            return this;
        }

        public Builder crossoverRate(@Nullable Double value) {
            crossoverRate = value;
            return this;
        }

        public Builder mutationRate(@Nullable Double value) {
            mutationRate = value;
            return this;
        }

        public Builder maxMutationRate(@Nullable Double value) {
            maxMutationRate = value;
            return this;
        }

        public Builder penalty(@Nullable Double value) {
            penalty = value;
            return this;
        }

        public Builder fitnessScaling(@Nullable FitnessScaling value) {
            fitnessScaling = value;
            return this;
        }

        public Builder restartAfter(@Nullable Integer value) {
            restartAfter = value;
            return this;
        }

        public SolverSettings build() {
            return new SolverSettings(
                    algorithm,
                    timeLimitSeconds,
                    seed,
                    threads,
                    workLimit,
                    alpha,
                    encoding,
                    crossover,
                    mutation,
                    population,
                    generations,
                    elites,
                    crossoverRate,
                    mutationRate,
                    maxMutationRate,
                    penalty,
                    fitnessScaling,
                    restartAfter);
        }

        private Builder take(SolverSettings other) {
            algorithm = other.algorithm != null ? other.algorithm : algorithm;
            timeLimitSeconds = other.timeLimitSeconds != null ? other.timeLimitSeconds : timeLimitSeconds;
            seed = other.seed != null ? other.seed : seed;
            threads = other.threads != null ? other.threads : threads;
            workLimit = other.workLimit != null ? other.workLimit : workLimit;
            alpha = other.alpha != null ? other.alpha : alpha;
            encoding = other.encoding != null ? other.encoding : encoding;
            crossover = other.crossover != null ? other.crossover : crossover;
            mutation = other.mutation != null ? other.mutation : mutation;
            population = other.population != null ? other.population : population;
            generations = other.generations != null ? other.generations : generations;
            elites = other.elites != null ? other.elites : elites;
            crossoverRate = other.crossoverRate != null ? other.crossoverRate : crossoverRate;
            mutationRate = other.mutationRate != null ? other.mutationRate : mutationRate;
            maxMutationRate = other.maxMutationRate != null ? other.maxMutationRate : maxMutationRate;
            penalty = other.penalty != null ? other.penalty : penalty;
            fitnessScaling = other.fitnessScaling != null ? other.fitnessScaling : fitnessScaling;
            restartAfter = other.restartAfter != null ? other.restartAfter : restartAfter;
            return this;
        }
    }
}
