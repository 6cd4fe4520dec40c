/** What every feature may ask of the running product: its version and the time. */
@NullMarked
package org.hubplan.product;

import org.jspecify.annotations.NullMarked;
