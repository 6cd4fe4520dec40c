/** The paper's genetic algorithm: orders of terminals, decoded greedily. */
@NullMarked
package org.hubplan.solver.genetic;

import org.jspecify.annotations.NullMarked;
