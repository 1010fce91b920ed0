/** Finds, reads and writes ECG recordings in every format that Fiducia knows. Start at {@link SignalFiles}. */
package org.fiducia.core.formats.signal;
