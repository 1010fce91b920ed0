/**
 * Represents ECG recordings and the landmarks that are marked on them.
 *
 * <p>Time runs from the start of the recording: sample {@code i} lies at {@code i / rate} seconds. Amplitudes are in
 * millivolts, and a missing sample is {@code NaN}.
 */
package org.fiducia.core.ecg;
