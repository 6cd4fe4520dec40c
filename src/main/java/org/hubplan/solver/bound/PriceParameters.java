package org.hubplan.solver.bound;

/**
 * The tuning of the search for capacity prices.
 *
 * @param linksPerTerminal links picked in each stage; more only slow the passes unless terminals crowd together
 * @param mostLinksPerTerminal where they do, the pick doubles up to this many
 * @param mostLinks links in all, which bounds the memory of that doubling
 * @param mostSparingLinks the same for a sparing picker, also before any doubling; they take about 100 MB at the peak
 * @param leastSparingLinks per terminal, however many there are
 * @param crowdedShare share of the terminals that a pick must surprise for the next to be doubled
 * @param surprisedShare share of the terminals that a pick may surprise for the width still to narrow
 * @param narrowings times that the width narrows; after these the bound is within about 0.01% of the linear one
 * @param narrowing factor of each; a larger one loses the curvature that Newton's method needs
 * @param mostStages stages, since prices rise for ever where there is no plan
 * @param stepsPerStage Newton steps between two picks; more would fit the prices to links that are about to change
 * @param settledRise rise of a step, in widths per terminal, under which the prices count as settled
 * @param backtracking factor by which a step that lowers the dual is shortened
 * @param shortestStep share of a full step at which backtracking gives up
 * @param leastRadius widths; keeps a run of bad steps from freezing the prices
 * @param mostRadius widths; keeps prices finite where the picked links cannot carry the demand
 * @param leastDamping typical demands added to each gradient in the damping, which keeps the Newton system definite
 * @param residualShare share of the squared residual at which conjugate gradients stop; a rough direction does
 * @param mostConjugateSteps steps; enough for a price to be felt across a map of 100,000 concentrators
 */
record PriceParameters(
        int linksPerTerminal,
        int mostLinksPerTerminal,
        int mostLinks,
        int mostSparingLinks,
        int leastSparingLinks,
        double crowdedShare,
        double surprisedShare,
        int narrowings,
        double narrowing,
        int mostStages,
        int stepsPerStage,
        double settledRise,
        double backtracking,
        double shortestStep,
        double leastRadius,
        double mostRadius,
        double leastDamping,
        double residualShare,
        int mostConjugateSteps) {
    static final PriceParameters DEFAULT = new PriceParameters(
            /* linksPerTerminal= */ 10,
            /* mostLinksPerTerminal= */ 160,
            /* mostLinks= */ 2_000_000,
            /* mostSparingLinks= */ 800_000,
            /* leastSparingLinks= */ 3,
            /* crowdedShare= */ 0.2,
            /* surprisedShare= */ 0.005,
            /* narrowings= */ 5,
            /* narrowing= */ 3,
            /* mostStages= */ 80,
            /* stepsPerStage= */ 6,
            /* settledRise= */ 1e-4,
            /* backtracking= */ 3,
            /* shortestStep= */ 1e-3,
            /* leastRadius= */ 0.1,
            /* mostRadius= */ 100,
            /* leastDamping= */ 0.01,
            /* residualShare= */ 1e-3,
            /* mostConjugateSteps= */ 400);
}
