/** The packaged server as production meets it: years of history, a very large run, and a restart. */
package org.hubplan.bench.production;
