/** The way from a scenario to a problem in whole numbers and back: price, close, pin and merge; then lift. */
@NullMarked
package org.hubplan.solver.reduction;

import org.jspecify.annotations.NullMarked;
