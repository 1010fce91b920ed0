/** Internal: aligns a submitted signal with its original, and finds the reference's beats in it. */
package org.fiducia.core.benchmark.signals;
