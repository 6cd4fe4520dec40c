/** What any Lagrangian relaxation can use: the volume algorithm, and a 0-1 knapsack. */
@NullMarked
package org.hubplan.solver.lagrange;

import org.jspecify.annotations.NullMarked;
