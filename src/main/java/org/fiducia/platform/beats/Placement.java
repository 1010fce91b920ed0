package org.fiducia.platform.beats;

import java.security.SecureRandom;
import java.util.Comparator;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.recordings.RecordingExcerpt;
import org.fiducia.platform.recordings.StoredRecording;
import org.jspecify.annotations.Nullable;

/**
 * Where a beat lies in its recording.
 *
 * @param anchor what the window follows and referees are pointed to: the R peak, or else a time with a random offset
 * @param rr null where no R peak precedes it
 */
public record Placement(
        Millis anchor, boolean onRPeak, @Nullable Millis rr, Window window) {
    /** No two heartbeats lie closer than this, so two anchors within it are the same heartbeat. */
    public static final Millis MIN_RR = Millis.of(150);

    /**
     * The signal read on each side of a beat: enough for the detector's threshold, and for an RR at 15 beats a
     * minute.
     */
    static final double CONTEXT_MS = 5_000;

    /** The random offset hides a mark from which an anchor was taken, and is small enough to stay on the beat. */
    private static final double MAX_RANDOM_OFFSET_MS = 80;

    /** A gap as long as a QRS complex may hide one, so no RR is measured across it. */
    private static final double GAP_THAT_CAN_HIDE_A_BEAT_MS = 80;

    /** A typed RR above ten seconds is taken for a mistake. */
    private static final Millis MAX_RR = Millis.of(10_000);

    private static final SecureRandom RANDOM = new SecureRandom();

    /** From the columns of a stored beat, in nanoseconds. */
    public static Placement ofNanos(long anchor, boolean onRPeak, @Nullable Long rr, long windowStart, long windowEnd) {
        return new Placement(
                new Millis(anchor),
                onRPeak,
                ColumnValues.millis(rr),
                new Window(new Millis(windowStart), new Millis(windowEnd)));
    }

    public static void requirePossibleRr(Millis rr) {
        if (rr.isBefore(MIN_RR) || MAX_RR.isBefore(rr)) {
            throw new BadInputException("RR must lie between " + MIN_RR + " and " + MAX_RR + " ms, not " + rr + ".");
        }
    }

    /** Places the beat on the R peak nearest to the expected time, or near that time if no R peak is in range. */
    static Placement find(StoredRecording recording, RecordingExcerpt context, RPeakSearch search) {
        var peaks = context.rPeaksMs();
        var peak = peaks.stream().filter(search::includes).min(Comparator.comparingDouble(search::relativeDistanceTo));
        if (peak.isEmpty()) {
            var anchor = recording.timeOf(recording.sampleAt(
                    search.expectedMs() + RANDOM.nextDouble(-MAX_RANDOM_OFFSET_MS, MAX_RANDOM_OFFSET_MS)));
            return new Placement(anchor, false, null, Window.around(anchor.toDouble(), recording));
        }
        double peakMs = peak.get();
        int index = peaks.indexOf(peakMs);
        boolean preceded = index > 0 && !hasGap(context, peaks.get(index - 1), peakMs);
        return new Placement(
                Millis.of(peakMs),
                true,
                preceded ? Millis.of(peakMs - peaks.get(index - 1)) : null,
                Window.around(peakMs, recording));
    }

    private static boolean hasGap(RecordingExcerpt context, double fromMs, double toMs) {
        var signal = context.signal();
        int missing = 0;
        for (int i = signal.sampleAt(fromMs - context.startMs()); i < signal.sampleAt(toMs - context.startMs()); i++) {
            int sample = i;
            missing =
                    signal.leads().stream().allMatch(lead -> Double.isNaN(lead.millivoltsAt(sample))) ? missing + 1 : 0;
            if (signal.timeMs(missing) >= GAP_THAT_CAN_HIDE_A_BEAT_MS) {
                return true;
            }
        }
        return false;
    }
}
