/** Stored networks and their revisions, which never change. */
@NullMarked
package org.hubplan.networks;

import org.jspecify.annotations.NullMarked;
