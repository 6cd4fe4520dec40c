/** Simulated annealing of programmes by ruin and recreate. */
@NullMarked
package org.hubplan.solver.periods.annealing;

import org.jspecify.annotations.NullMarked;
