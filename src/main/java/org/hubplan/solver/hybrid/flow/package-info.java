/** Min-cost flow: the exact solution where demands are equal, and trades between terminals of like demand. */
@NullMarked
package org.hubplan.solver.hybrid.flow;

import org.jspecify.annotations.NullMarked;
