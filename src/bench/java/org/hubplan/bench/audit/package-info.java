/** The benchmark of verifying the audit record. */
@NullMarked
package org.hubplan.bench.audit;

import org.jspecify.annotations.NullMarked;
