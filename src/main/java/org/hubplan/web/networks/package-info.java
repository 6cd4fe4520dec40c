/** The pages of networks: import, overview, terminals and revisions. */
@NullMarked
package org.hubplan.web.networks;

import org.jspecify.annotations.NullMarked;
