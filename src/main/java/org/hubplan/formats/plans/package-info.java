/** Reads a plan from any source, packs one for storing, and lays one over a network. */
@NullMarked
package org.hubplan.formats.plans;

import org.jspecify.annotations.NullMarked;
