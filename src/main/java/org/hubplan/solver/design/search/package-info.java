/** The activities that design a network with tiers or trenches, and the plans that they share. */
@NullMarked
package org.hubplan.solver.design.search;

import org.jspecify.annotations.NullMarked;
