/** Why a scenario has no plan, in a planner's words, and what would mend that. */
@NullMarked
package org.hubplan.solver.diagnosis;

import org.jspecify.annotations.NullMarked;
