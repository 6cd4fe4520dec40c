/** The parts of a plan that its page and its decision both show: its years, its bill and the order of its moves. */
@NullMarked
package org.hubplan.web.plans;

import org.jspecify.annotations.NullMarked;
