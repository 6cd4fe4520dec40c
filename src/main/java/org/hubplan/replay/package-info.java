/** Solves a past run again from what is stored, and tells whether the plans come out the same. */
@NullMarked
package org.hubplan.replay;

import org.jspecify.annotations.NullMarked;
