/** Benchmarks of the workspace in a real browser. */
@NullMarked
package org.hubplan.bench.web;

import org.jspecify.annotations.NullMarked;
