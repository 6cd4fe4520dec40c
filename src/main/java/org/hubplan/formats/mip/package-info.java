/** A scenario as a 0-1 program for other solvers. It shares nothing with the reduction that Hubplan's own work on. */
@NullMarked
package org.hubplan.formats.mip;

import org.jspecify.annotations.NullMarked;
