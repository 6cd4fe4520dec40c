/** Who may do what: roles, the local user, API tokens, company sign-in and the guard against foreign web pages. */
@NullMarked
package org.hubplan.access;

import org.jspecify.annotations.NullMarked;
