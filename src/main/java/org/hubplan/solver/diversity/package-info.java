/** Alternatives, composed from small cheap changes to good plans. */
@NullMarked
package org.hubplan.solver.diversity;

import org.jspecify.annotations.NullMarked;
