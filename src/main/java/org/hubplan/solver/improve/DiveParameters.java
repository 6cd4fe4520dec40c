package org.hubplan.solver.improve;

/**
 * The tuning of a dive. Shares of a link are those in the estimated fractional optimum.
 *
 * @param sureShare share above which a link is settled without waiting for its turn
 * @param steps steps of the climb after each settling, per level of care
 * @param blend weight of a new subgradient; low, since the average must estimate shares
 * @param patience steps without progress before steps shorten
 * @param portion share of the free terminals settled at once, divided by the care
 * @param aim typical penalties per free terminal that a climb first aims to gain
 * @param leastShare share under which a link is not worth sorting
 * @param fewLinks links under which all are sorted, so that the last terminals find some
 */
record DiveParameters(
        double sureShare,
        int steps,
        double blend,
        int patience,
        double portion,
        double aim,
        double leastShare,
        int fewLinks) {
    static final DiveParameters DEFAULT = new DiveParameters(
            /* sureShare= */ 0.95,
            /* steps= */ 60,
            /* blend= */ 0.07,
            /* patience= */ 5,
            /* portion= */ 0.1,
            /* aim= */ 0.02,
            /* leastShare= */ 0.01,
            /* fewLinks= */ 1000);
}
