/** What a user may ask of the solver, with ranges and defaults. */
@NullMarked
package org.hubplan.solver.settings;

import org.jspecify.annotations.NullMarked;
