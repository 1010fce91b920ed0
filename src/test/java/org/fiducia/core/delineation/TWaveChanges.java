package org.fiducia.core.delineation;

import static org.fiducia.core.ecg.Landmark.QRS_END;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.List;
import java.util.function.Consumer;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;

/** Changes the T waves of one lead in a known way, and leaves the other leads as they are. */
final class TWaveChanges {
    private static final double MARGIN_MS = 20;

    /** The ST segment takes up a shift over this time, and the baseline after the wave gives it back over the same. */
    private static final double RAMP_MS = 80;

    private TWaveChanges() {}

    /** How far a record's median QT moves when the T waves of lead II are moved. */
    static double qtChangeMs(MarkedRecord record, double shiftMs) {
        var before = record.ruler();
        return record.with(moved(record.recording(), "II", before.beats(), shiftMs))
                        .medianQtMs()
                - MarkedRecord.medianQtMs(before);
    }

    private static Recording moved(Recording recording, String lead, List<MeasuredBeat> beats, double shiftMs) {
        double[] original = recording.lead(lead).orElseThrow().millivolts();
        return changed(
                recording,
                lead,
                millivolts -> beats.stream()
                        .filter(beat -> beat.qtMs().isPresent())
                        .forEach(beat -> {
                            double fromMs = beat.timeMs(QRS_END).orElseThrow() + MARGIN_MS;
                            double toMs =
                                    beat.timeMs(T_END).orElseThrow() + Math.max(0, shiftMs) + 2 * MARGIN_MS + RAMP_MS;
                            for (int i = recording.sampleAt(fromMs);
                                    i < Math.min(original.length, recording.sampleAt(toMs));
                                    i++) {
                                double ms = recording.timeMs(i);
                                double fraction = Math.max(0, Math.min(1, Math.min(ms - fromMs, toMs - ms) / RAMP_MS));
                                millivolts[i] = original[
                                        Math.min(original.length - 1, recording.sampleAt(ms - fraction * shiftMs))];
                            }
                        }));
    }

    static Recording straightened(Recording recording, String lead, MeasuredBeat beat) {
        int from = recording.sampleAt(beat.timeMs(QRS_END).orElseThrow() + 2 * MARGIN_MS);
        int to = recording.sampleAt(beat.timeMs(T_END).orElseThrow() + MARGIN_MS);
        return changed(recording, lead, millivolts -> {
            for (int i = from + 1; i < to; i++) {
                millivolts[i] = millivolts[from] + (millivolts[to] - millivolts[from]) * (i - from) / (to - from);
            }
        });
    }

    private static Recording changed(Recording recording, String name, Consumer<double[]> change) {
        var target = recording.lead(name).orElseThrow();
        double[] millivolts = target.millivolts();
        change.accept(millivolts);
        return new Recording(
                recording.rateHz(),
                recording.leads().stream()
                        .map(lead -> lead.name().equals(target.name()) ? new Lead(lead.name(), millivolts) : lead)
                        .toList());
    }
}
