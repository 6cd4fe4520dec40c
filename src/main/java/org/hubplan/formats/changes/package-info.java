/** Makes a network's next revision from edits to its tables. */
@NullMarked
package org.hubplan.formats.changes;

import org.jspecify.annotations.NullMarked;
