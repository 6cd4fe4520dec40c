package org.hubplan.solver.design.bound;

/**
 * What the bound's fractional optimum uses, from 0 to 1. It never changes.
 *
 * @param site per node
 * @param edge per edge of the streets
 * @param served per terminal: whether it mostly has a home
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Estimate(double[] site, double[] edge, boolean[] served) {}
