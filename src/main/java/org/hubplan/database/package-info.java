/** Where the data lives: the embedded PostgreSQL, the choice of an external one, migration, backup and restore. */
@NullMarked
package org.hubplan.database;

import org.jspecify.annotations.NullMarked;
