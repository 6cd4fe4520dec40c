/** One Lagrangian bound over tiers and trenches, and the branch and bound that closes its gap. */
@NullMarked
package org.hubplan.solver.design.bound;

import org.jspecify.annotations.NullMarked;
