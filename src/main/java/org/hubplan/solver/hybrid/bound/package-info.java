/** Lower bounds: capacity prices, and the relaxation into one knapsack per concentrator. */
@NullMarked
package org.hubplan.solver.hybrid.bound;

import org.jspecify.annotations.NullMarked;
