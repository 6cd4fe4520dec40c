/** What one cell of a table can hold: a number with its unit, degrees, a position, or nothing. */
@NullMarked
package org.hubplan.formats.cells;

import org.jspecify.annotations.NullMarked;
