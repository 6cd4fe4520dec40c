/** What the map and the load tables draw. */
@NullMarked
package org.hubplan.web.map;

import org.jspecify.annotations.NullMarked;
