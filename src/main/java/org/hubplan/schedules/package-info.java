/** Schedules: runs and studies that are submitted again and again, by a cron expression in a time zone. */
@NullMarked
package org.hubplan.schedules;

import org.jspecify.annotations.NullMarked;
