/** Builds plans and improves them: dives, ejection chains and exactly solved regions. */
@NullMarked
package org.hubplan.solver.improve;

import org.jspecify.annotations.NullMarked;
