/** The default algorithm: a search over plans, guided by a Lagrangian bound, with exact re-solves. */
@NullMarked
package org.hubplan.solver.search;

import org.jspecify.annotations.NullMarked;
