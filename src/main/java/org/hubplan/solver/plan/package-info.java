/** The working plan that the heuristics change, and compound moves on it. */
@NullMarked
package org.hubplan.solver.plan;

import org.jspecify.annotations.NullMarked;
