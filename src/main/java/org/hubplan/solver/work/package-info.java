/** Work counted in ticks, and the threads that do it in an order that can be replayed. */
@NullMarked
package org.hubplan.solver.work;

import org.jspecify.annotations.NullMarked;
