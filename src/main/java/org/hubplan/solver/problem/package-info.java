/** The solvers' view of a scenario: whole numbers, rules applied, and no full cost matrix. */
@NullMarked
package org.hubplan.solver.problem;

import org.jspecify.annotations.NullMarked;
