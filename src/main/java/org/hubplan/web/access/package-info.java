/** The pages for signing in and for managing tokens. */
@NullMarked
package org.hubplan.web.access;

import org.jspecify.annotations.NullMarked;
