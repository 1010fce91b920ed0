/** Scores developers' entries against a release, and ranks them. */
package org.fiducia.platform.benchmarks;
