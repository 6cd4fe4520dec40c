package org.hubplan.solver.pool;

import org.hubplan.model.Plan;

/** A complete, feasible plan and its cost in the problem's units. */
public record CostedPlan(long cost, Plan plan) {}
