/** Plans and networks as files for spreadsheets and GIS programs. */
@NullMarked
package org.hubplan.formats.exports;

import org.jspecify.annotations.NullMarked;
