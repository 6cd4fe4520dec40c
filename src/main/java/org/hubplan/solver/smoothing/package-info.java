/** The knapsack bound by entropic smoothing, and plans from its fractional solution, for small whole capacities. */
@NullMarked
package org.hubplan.solver.smoothing;

import org.jspecify.annotations.NullMarked;
