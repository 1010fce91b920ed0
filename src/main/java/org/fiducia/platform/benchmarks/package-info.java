/** Scores developers' entries against a release and ranks them, with the challenges, groups and real scans that go with that. */
package org.fiducia.platform.benchmarks;
