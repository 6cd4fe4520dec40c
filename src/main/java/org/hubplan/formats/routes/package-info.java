/** The cheapest ways along a layer of roads or ducts. */
@NullMarked
package org.hubplan.formats.routes;

import org.jspecify.annotations.NullMarked;
