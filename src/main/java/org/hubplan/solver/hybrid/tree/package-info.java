/** Branch and bound on the knapsack relaxation, for whole networks and for regions. */
@NullMarked
package org.hubplan.solver.hybrid.tree;

import org.jspecify.annotations.NullMarked;
