/** The pages for submitting entries, and for their reports, leaderboards and seals. */
package org.fiducia.ui.benchmarks;
