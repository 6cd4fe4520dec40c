/** A network with tiers or trenches as its search sees it: a forest of nodes over a graph of streets. */
@NullMarked
package org.hubplan.solver.design;

import org.jspecify.annotations.NullMarked;
