/** The Lagrangian bound of a programme, and the branching that closes its gap. */
@NullMarked
package org.hubplan.solver.periods.bound;

import org.jspecify.annotations.NullMarked;
