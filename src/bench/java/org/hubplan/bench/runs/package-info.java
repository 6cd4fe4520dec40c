/** Benchmarks of the queue, on real server processes. */
@NullMarked
package org.hubplan.bench.runs;

import org.jspecify.annotations.NullMarked;
