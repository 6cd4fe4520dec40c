/** The Quartz jobs that take runs from the queue, solve them, checkpoint them and store what they found. */
@NullMarked
package org.hubplan.worker;

import org.jspecify.annotations.NullMarked;
