/** Side limits: every limit but the main capacity, as rows of a linear model over links and openings. */
@NullMarked
package org.hubplan.solver.limits;

import org.jspecify.annotations.NullMarked;
