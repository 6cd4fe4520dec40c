/** Simulated annealing of sites, homes, parents and ways together, under limits that may be broken at a price. */
@NullMarked
package org.hubplan.solver.design.annealing;

import org.jspecify.annotations.NullMarked;
