package org.fiducia.core.formats.wfdb;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.AnnotatedBeat;
import org.fiducia.core.formats.channel.BeatGrouping;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.SignalLimits;

/** Reads and writes the beats of WFDB annotation files. */
public final class WfdbAnnotations {
    private static final double MAX_TICKS_PER_SECOND = 1e7;

    private WfdbAnnotations() {}

    /** The beats of each signal that has any, by the signal's number. The rate is asked for only if needed. */
    public static SortedMap<Integer, List<AnnotatedBeat>> read(byte[] content, DoubleSupplier frameRateHz) {
        var stream = AnnotationStream.parse(content);
        double ticksPerSecond = stream.ticksPerSecond().orElseGet(frameRateHz);
        FileFormatException.require(
                ticksPerSecond > 0 && ticksPerSecond <= MAX_TICKS_PER_SECOND, "its time resolution is not plausible");
        var beats = new TreeMap<Integer, List<AnnotatedBeat>>();
        stream.annotations().stream()
                .filter(annotation -> annotation.isPeak() || annotation.isBoundary())
                .collect(groupingBy(Annotation::channel, toList()))
                .forEach((channel, marks) ->
                        beats.put(channel, BeatGrouping.beats(WaveMarks.of(marks, ticksPerSecond))));
        beats.values().removeIf(List::isEmpty);
        return beats;
    }

    /** Rounds marks to the nearest sample, since many tools assume that a tick is a sample. */
    public static byte[] write(List<AnnotatedBeat> beats, double rateHz, int channel) {
        SignalLimits.checkRate(rateHz);
        FileFormatException.require(
                channel >= 0 && channel <= 255, "WFDB annotations can belong only to signals 0 to 255");
        var annotations = new ArrayList<Annotation>();
        for (var beat : beats) {
            var own = new ArrayList<Annotation>();
            beat.marks().forEach((landmark, time) -> own.add(annotation(landmark, tick(time, rateHz), channel)));
            int upToOnset = (int) beat.marks().keySet().stream()
                    .filter(landmark -> landmark.compareTo(Landmark.Q_ONSET) <= 0)
                    .count();
            beat.rPeak()
                    .ifPresent(time ->
                            own.add(upToOnset, new Annotation(tick(time, rateHz), Annotation.NORMAL_BEAT, channel, 0)));
            annotations.addAll(own);
        }
        annotations.sort(Comparator.comparingLong(Annotation::tick));
        return new AnnotationStream(annotations, OptionalDouble.of(rateHz)).toBytes();
    }

    private static Annotation annotation(Landmark landmark, long tick, int channel) {
        return new Annotation(tick, Annotation.codeOf(landmark), channel, Annotation.numberOf(landmark.wave()));
    }

    private static long tick(Millis time, double rateHz) {
        FileFormatException.require(!time.isBefore(Millis.ZERO), "a mark lies before the start of the recording");
        return Math.round(time.toDouble() * rateHz / 1000);
    }
}
