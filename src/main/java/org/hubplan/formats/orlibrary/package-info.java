/** The gap and cap layouts of J. E. Beasley's OR-Library. */
@NullMarked
package org.hubplan.formats.orlibrary;

import org.jspecify.annotations.NullMarked;
