/** What the searches see: a reduced scenario with its side limits, and graphs of some of its links. */
@NullMarked
package org.hubplan.solver.problem;

import org.jspecify.annotations.NullMarked;
