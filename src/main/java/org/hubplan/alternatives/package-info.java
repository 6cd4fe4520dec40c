/** Questions about stored alternatives: sort, filter, compare, tally and score. Nothing here solves or stores. */
@NullMarked
package org.hubplan.alternatives;

import org.jspecify.annotations.NullMarked;
