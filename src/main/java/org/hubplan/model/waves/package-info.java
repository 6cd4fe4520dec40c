/** The order in which a plan's moves can be carried out without overloading a site on the way. */
@NullMarked
package org.hubplan.model.waves;

import org.jspecify.annotations.NullMarked;
