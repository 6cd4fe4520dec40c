/** Rows and columns in CSV, xlsx and GeoJSON, in and out, with no notion of what they mean. */
@NullMarked
package org.hubplan.formats.tables;

import org.jspecify.annotations.NullMarked;
