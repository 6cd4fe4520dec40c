/** What every page shares: forms and their protection, addresses, wording, response headers and error pages. */
@NullMarked
package org.hubplan.web.page;

import org.jspecify.annotations.NullMarked;
