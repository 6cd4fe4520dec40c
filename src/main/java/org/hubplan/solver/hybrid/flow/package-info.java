/** The exact solution of networks with equal demands and no opening costs. */
@NullMarked
package org.hubplan.solver.hybrid.flow;

import org.jspecify.annotations.NullMarked;
