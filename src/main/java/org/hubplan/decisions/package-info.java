/** Decisions: adopting and withdrawing a plan, and the questions that an auditor asks about them. */
@NullMarked
package org.hubplan.decisions;

import org.jspecify.annotations.NullMarked;
