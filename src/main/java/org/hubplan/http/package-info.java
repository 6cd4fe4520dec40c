/** What all routes share: problem details, strict reading of requests, and paging. */
@NullMarked
package org.hubplan.http;

import org.jspecify.annotations.NullMarked;
