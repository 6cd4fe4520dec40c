/** Simulated annealing over links and openings, with capacities and side rows penalised alike. */
@NullMarked
package org.hubplan.solver.annealing;

import org.jspecify.annotations.NullMarked;
