/** Files in and out of the server: imported networks, and exported networks and plans. */
@NullMarked
package org.hubplan.exchange;

import org.jspecify.annotations.NullMarked;
