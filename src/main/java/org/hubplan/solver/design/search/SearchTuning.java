package org.hubplan.solver.design.search;

/**
 * The tuning of the search of designs. Temperatures are in typical links, and ticks are for each terminal.
 *
 * @param provingShare of the threads, as are the next three
 * @param ticksPerCheck a job that ends in a check of its plan is at least this many times as long as that
 * @param firstTicks of the first fresh start
 * @param growth from one fresh start to the next
 * @param longTicks those of a start that gains little by being longer
 * @param lateGrowth from such a start to the next
 * @param streetTicks factor on ticks where cables are laid
 * @param heat the first temperature where links come from lists
 * @param streetHeat the first where cables are laid
 * @param polishHeat factor on those for the hottest district
 * @param cold the last temperature
 * @param trunkShare of a fresh start, for the tree of trenches
 * @param sitingShare of a fresh start, for the sites on that tree
 * @param cablesPerSpur the links that are thought to share a trench off the tree
 * @param spareSites the share by which more sites are opened than the bound uses
 * @param roundingNoise the most by which a site's share is changed at random before it is rounded
 * @param smallestDistrict in terminals
 * @param districtSizes how many there are, each twice the last
 * @param districtTicks of a district's annealing
 * @param roundingShare of the threads, for the short starts that round the fractional optimum
 * @param roundingTicks of each of those
 * @param roundingHeat factor on their first temperatures
 * @param rehomingShare of the threads, for the search of one tier
 * @param rehomingTicks that it gets for one design
 * @param promising a design is given to it if it is dearer than the best by no more than this share
 */
record SearchTuning(
        double provingShare,
        double restartingShare,
        double polishingShare,
        double varyingShare,
        int ticksPerCheck,
        double firstTicks,
        double growth,
        double longTicks,
        double lateGrowth,
        double streetTicks,
        double heat,
        double streetHeat,
        double polishHeat,
        double cold,
        double trunkShare,
        double sitingShare,
        double cablesPerSpur,
        double spareSites,
        double roundingNoise,
        int smallestDistrict,
        int districtSizes,
        double districtTicks,
        double roundingShare,
        double roundingTicks,
        double roundingHeat,
        double rehomingShare,
        double rehomingTicks,
        double promising) {
    static final SearchTuning DEFAULT = new SearchTuning(
            /* provingShare= */ 1,
            /* restartingShare= */ 0.5,
            /* polishingShare= */ 0.25,
            /* varyingShare= */ 0.15,
            /* ticksPerCheck= */ 10,
            /* firstTicks= */ 20000,
            /* growth= */ 4,
            /* longTicks= */ 1_500_000,
            /* lateGrowth= */ 1.15,
            /* streetTicks= */ 3,
            /* heat= */ 1,
            /* streetHeat= */ 0.7,
            /* polishHeat= */ 1,
            /* cold= */ 0.03,
            /* trunkShare= */ 0.1,
            /* sitingShare= */ 0.25,
            /* cablesPerSpur= */ 6,
            /* spareSites= */ 0.005,
            /* roundingNoise= */ 0.15,
            /* smallestDistrict= */ 40,
            /* districtSizes= */ 3,
            /* districtTicks= */ 60_000,
            /* roundingShare= */ 0.3,
            /* roundingTicks= */ 200_000,
            /* roundingHeat= */ 0.3,
            /* rehomingShare= */ 0.8,
            /* rehomingTicks= */ 400_000,
            /* promising= */ 0.04);
}
