/** Coordinate systems, by EPSG code or well-known text, and the way from each to degrees on WGS84. */
@NullMarked
package org.hubplan.formats.crs;

import org.jspecify.annotations.NullMarked;
