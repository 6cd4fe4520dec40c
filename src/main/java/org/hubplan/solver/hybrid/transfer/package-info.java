/** Chains that carry a small amount of load, or of room, across a whole map. */
@NullMarked
package org.hubplan.solver.hybrid.transfer;

import org.jspecify.annotations.NullMarked;
