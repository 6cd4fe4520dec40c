/** Alternatives, composed from small cheap changes to good plans. */
@NullMarked
package org.hubplan.solver.hybrid.variety;

import org.jspecify.annotations.NullMarked;
