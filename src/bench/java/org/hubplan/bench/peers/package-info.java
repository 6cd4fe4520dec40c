/** Hubplan against general solvers, on the same cases, cores and time. */
@NullMarked
package org.hubplan.bench.peers;

import org.jspecify.annotations.NullMarked;
