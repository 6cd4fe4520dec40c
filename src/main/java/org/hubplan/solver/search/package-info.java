/** What all algorithms share: their task, their budget, their threads and the plans they keep. */
@NullMarked
package org.hubplan.solver.search;

import org.jspecify.annotations.NullMarked;
