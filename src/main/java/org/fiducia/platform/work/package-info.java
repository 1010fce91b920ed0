/** Runs the long work that requests start, a bounded amount at a time, and carries its progress. */
package org.fiducia.platform.work;
