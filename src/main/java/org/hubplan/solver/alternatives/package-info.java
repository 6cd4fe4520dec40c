/** The searches that run beside the one for the cheapest plan: for a curve, for choices of sites, for notable plans. */
@NullMarked
package org.hubplan.solver.alternatives;

import org.jspecify.annotations.NullMarked;
