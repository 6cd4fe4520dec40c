/**
 * A decision as one file: writing it, and verifying it with no database. Every version of the format is promised for
 * good, so its columns and content hashes are written out here, apart from the server's.
 */
@NullMarked
package org.hubplan.decisions.file;

import org.jspecify.annotations.NullMarked;
