/** One unit for each rule that limits plans: its side rows, its quick proofs that no plan exists, and its remedy. */
@NullMarked
package org.hubplan.solver.rules;

import org.jspecify.annotations.NullMarked;
