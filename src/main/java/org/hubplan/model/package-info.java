/** Networks, rules and plans in the planner's own numbers, and the checker that judges a plan. */
@NullMarked
package org.hubplan.model;

import org.jspecify.annotations.NullMarked;
