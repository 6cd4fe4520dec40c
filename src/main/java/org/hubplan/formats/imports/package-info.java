/** Turns planners' own files into a network, and reports what it understood of them. */
@NullMarked
package org.hubplan.formats.imports;

import org.jspecify.annotations.NullMarked;
