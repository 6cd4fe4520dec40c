package org.hubplan.solver.improve;

/**
 * The tuning of how a district grows.
 *
 * @param neighbours nearest other concentrators in use that a member draws in; further ones would make it ragged
 */
record DistrictParameters(int neighbours) {
    static final DistrictParameters DEFAULT = new DistrictParameters(/* neighbours= */ 4);
}
