/** Benchmarks of the solver alone, with no server. */
@NullMarked
package org.hubplan.bench.solver;

import org.jspecify.annotations.NullMarked;
