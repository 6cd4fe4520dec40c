/** The plans that a search keeps, and how they are ranked. */
@NullMarked
package org.hubplan.solver.pool;

import org.jspecify.annotations.NullMarked;
