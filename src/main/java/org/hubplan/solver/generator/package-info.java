/** Random networks by the paper's recipe. */
@NullMarked
package org.hubplan.solver.generator;

import org.jspecify.annotations.NullMarked;
