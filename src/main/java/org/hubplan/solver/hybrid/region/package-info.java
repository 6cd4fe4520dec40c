/** Exact re-solves of a part of a plan while the rest stays as it is. */
@NullMarked
package org.hubplan.solver.hybrid.region;

import org.jspecify.annotations.NullMarked;
