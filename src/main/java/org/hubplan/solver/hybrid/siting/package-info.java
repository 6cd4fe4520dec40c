/** Chooses which concentrators to open, where opening costs something. */
@NullMarked
package org.hubplan.solver.hybrid.siting;

import org.jspecify.annotations.NullMarked;
