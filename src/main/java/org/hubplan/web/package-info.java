/** The workspace: pages rendered on the server, over the same services as the REST API. One subpackage per area. */
@NullMarked
package org.hubplan.web;

import org.jspecify.annotations.NullMarked;
