/** What every algorithm is given, and what it hands back. */
@NullMarked
package org.hubplan.solver.engine;

import org.jspecify.annotations.NullMarked;
