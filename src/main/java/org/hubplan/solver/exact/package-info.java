/** Exact methods: branch and bound, bin completion and min-cost flow. */
@NullMarked
package org.hubplan.solver.exact;

import org.jspecify.annotations.NullMarked;
