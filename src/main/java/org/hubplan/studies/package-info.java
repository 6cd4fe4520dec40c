/** Studies: many runs submitted together, as scenarios by configs by seeds, and the table that compares them. */
@NullMarked
package org.hubplan.studies;

import org.jspecify.annotations.NullMarked;
