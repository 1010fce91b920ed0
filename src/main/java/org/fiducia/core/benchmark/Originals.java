package org.fiducia.core.benchmark;

import java.util.Optional;
import org.fiducia.core.formats.signal.SignalSource;

/** The recordings that the referees marked, by the reference's names for them. */
public interface Originals {
    Originals NONE = record -> Optional.empty();

    /** One recording, which is read in parts. Reading may throw a {@link BadInputException}. */
    interface Original {
        double durationMs();

        /** Reads the part of that time range that the recording has, and at least one sample. */
        Passage read(double fromMs, double toMs);

        static Original of(SignalSource source) {
            return new Original() {
                @Override
                public double durationMs() {
                    return source.sampleCount() * 1000.0 / source.rateHz();
                }

                @Override
                public Passage read(double fromMs, double toMs) {
                    long first = Math.min(source.sampleCount() - 1, sampleAt(fromMs));
                    int count = (int) Math.max(1, sampleAt(toMs) - first);
                    return new Passage(first * 1000.0 / source.rateHz(), source.read(first, count));
                }

                private long sampleAt(double timeMs) {
                    return Math.max(0, Math.min(source.sampleCount(), Math.round(timeMs * source.rateHz() / 1000)));
                }
            };
        }
    }

    /** Whether there is an original of that record. This need not open it. */
    default boolean has(String record) {
        return of(record).isPresent();
    }

    Optional<Original> of(String record);
}
