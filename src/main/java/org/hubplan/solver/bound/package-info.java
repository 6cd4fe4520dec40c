/** Lower bounds: capacity prices, and the relaxation into one knapsack per concentrator. */
@NullMarked
package org.hubplan.solver.bound;

import org.jspecify.annotations.NullMarked;
