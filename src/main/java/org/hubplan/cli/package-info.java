/** The commands of {@code hubplan}. Only {@code serve} starts Quarkus. */
@NullMarked
package org.hubplan.cli;

import org.jspecify.annotations.NullMarked;
