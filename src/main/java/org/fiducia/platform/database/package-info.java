/** Runs the embedded PostgreSQL, connects to a database, and converts values for its columns. */
package org.fiducia.platform.database;
