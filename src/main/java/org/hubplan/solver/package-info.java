/** The one way to solve a scenario, whatever the algorithm. */
@NullMarked
package org.hubplan.solver;

import org.jspecify.annotations.NullMarked;
