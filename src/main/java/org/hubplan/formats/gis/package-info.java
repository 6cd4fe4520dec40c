/** Reads the layers of GeoJSON, KML, Shapefiles and GeoPackages, loose or zipped. */
@NullMarked
package org.hubplan.formats.gis;

import org.jspecify.annotations.NullMarked;
