/** How fast planners' files are read. */
@NullMarked
package org.hubplan.bench.files;

import org.jspecify.annotations.NullMarked;
