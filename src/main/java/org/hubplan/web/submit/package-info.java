/** The forms that submit runs, studies and schedules, and that edit configs. */
@NullMarked
package org.hubplan.web.submit;

import org.jspecify.annotations.NullMarked;
