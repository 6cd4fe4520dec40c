/** The words of planners' headings, and the field of a network that each stands for. */
@NullMarked
package org.hubplan.formats.headings;

import org.jspecify.annotations.NullMarked;
