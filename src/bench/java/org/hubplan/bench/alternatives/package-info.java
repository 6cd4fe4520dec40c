/** Benchmarks of the questions asked of stored alternatives. */
@NullMarked
package org.hubplan.bench.alternatives;

import org.jspecify.annotations.NullMarked;
