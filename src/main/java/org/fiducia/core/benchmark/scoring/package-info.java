/** Internal: matches the rows of an entry's table to the reference's beats, and reports what did not match. */
package org.fiducia.core.benchmark.scoring;
