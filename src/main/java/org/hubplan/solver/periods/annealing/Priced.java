package org.hubplan.solver.periods.annealing;

import org.hubplan.solver.periods.horizon.Timeline;

/** A complete programme that keeps every limit, and its cost in the tariff's units. */
public record Priced(Timeline programme, long cost) {}
