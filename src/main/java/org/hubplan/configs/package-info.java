/** Named sets of solver settings. */
@NullMarked
package org.hubplan.configs;

import org.jspecify.annotations.NullMarked;
