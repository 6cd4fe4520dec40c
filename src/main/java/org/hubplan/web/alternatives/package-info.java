/** The page that compares a run's alternatives. */
@NullMarked
package org.hubplan.web.alternatives;

import org.jspecify.annotations.NullMarked;
