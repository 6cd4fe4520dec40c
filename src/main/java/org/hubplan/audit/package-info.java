/** The audit record: a hash chain of every change, which also covers stored content, and its verification. */
@NullMarked
package org.hubplan.audit;

import org.jspecify.annotations.NullMarked;
