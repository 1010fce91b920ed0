/** Internal: matches the rows of an entry's table to the reference's beats, reports what did not match, and resamples patients. */
package org.fiducia.core.benchmark.scoring;
