/** Hubplan's own JSON, streamed in and out: networks, rules and results. */
@NullMarked
package org.hubplan.formats.json;

import org.jspecify.annotations.NullMarked;
