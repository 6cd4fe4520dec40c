/** What comes of solving a scenario: the outcome, the ranked alternatives, and why there is no plan. */
@NullMarked
package org.hubplan.model.result;

import org.jspecify.annotations.NullMarked;
