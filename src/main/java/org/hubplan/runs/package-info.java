/** Runs: their submission, their way through the queue, their stored results, and the search of their history. */
@NullMarked
package org.hubplan.runs;

import org.jspecify.annotations.NullMarked;
