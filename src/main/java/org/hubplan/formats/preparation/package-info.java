/** What is done to a network between reading and storing it: splitting, siting and costing along routes. */
@NullMarked
package org.hubplan.formats.preparation;

import org.jspecify.annotations.NullMarked;
