/** The paper's greedy algorithm with tradeoff alpha. */
@NullMarked
package org.hubplan.solver.greedy;

import org.jspecify.annotations.NullMarked;
