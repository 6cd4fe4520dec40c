/** The search for programmes: plans for several periods, under one bound. */
@NullMarked
package org.hubplan.solver.periods;

import org.jspecify.annotations.NullMarked;
