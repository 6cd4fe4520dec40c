/** Building plans and changing them a few terminals at a time. */
@NullMarked
package org.hubplan.solver.hybrid.local;

import org.jspecify.annotations.NullMarked;
