/** A scenario with periods in the search's numbers: each period's problem, and what ties the periods together. */
@NullMarked
package org.hubplan.solver.periods.horizon;

import org.jspecify.annotations.NullMarked;
