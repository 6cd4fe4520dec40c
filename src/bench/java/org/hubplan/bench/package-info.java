/** Measurements behind the figures in the docs. They are no part of the product. */
@NullMarked
package org.hubplan.bench;

import org.jspecify.annotations.NullMarked;
