/** Why a programme has no plan: the first period without one, and the changes that give one. */
@NullMarked
package org.hubplan.solver.periods.diagnosis;

import org.jspecify.annotations.NullMarked;
