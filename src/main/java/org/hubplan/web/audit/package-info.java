/** The pages of decisions and of the audit record. */
@NullMarked
package org.hubplan.web.audit;

import org.jspecify.annotations.NullMarked;
