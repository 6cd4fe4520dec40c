package org.hubplan.solver.search;

/**
 * The tuning of when sets of open concentrators are searched for.
 *
 * @param fewInUse concentrators in use up to which the choice of the set matters most
 * @param mostInUse concentrators in use beyond which each opening is a local matter, which regions settle sooner
 * @param slicesPerJob slices in a job, since each ends in a dive that must not outweigh the search
 * @param share claim on the threads with few in use, against 1 for the memetic search
 * @param patience jobs without a better plan that halve the claim
 */
record SiteSelectionParameters(double fewInUse, int mostInUse, int slicesPerJob, double share, double patience) {
    static final SiteSelectionParameters DEFAULT = new SiteSelectionParameters(
            /* fewInUse= */ 30, /* mostInUse= */ 100, /* slicesPerJob= */ 4, /* share= */ 2, /* patience= */ 3.0);
}
