/** The tree of trenches by itself: a Steiner tree that also pays for the cable to its roots. */
@NullMarked
package org.hubplan.solver.design.trunks;

import org.jspecify.annotations.NullMarked;
