/** The pages that follow runs, studies and schedules. */
@NullMarked
package org.hubplan.web.runs;

import org.jspecify.annotations.NullMarked;
