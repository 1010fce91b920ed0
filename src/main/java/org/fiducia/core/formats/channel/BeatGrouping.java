package org.fiducia.core.formats.channel;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.AnnotatedBeat;
import org.jspecify.annotations.Nullable;

/** Groups one annotator's marks on one lead into beats. */
public final class BeatGrouping {
    /** Longer than any conducted PR interval; a wave further off belongs to a beat that was not marked. */
    private static final double MAX_PR_MS = 800;

    /** Longer than any QT. A T-end that is further from the last mark belongs to a beat that was not marked. */
    private static final double MAX_QT_MS = 1200;

    /** The landmarks in their order, with null for the R peak. */
    private static final List<@Nullable Landmark> ORDER = order();

    /** A marked point. If it has no landmark, it is an R peak. */
    public record AnnotatedPoint(Millis time, @Nullable Landmark landmark) {
        public static AnnotatedPoint at(double ms, @Nullable Landmark landmark) {
            FileFormatException.require(ms >= 0 && ms <= Millis.LIMIT_MS, "a mark lies outside the recording");
            return new AnnotatedPoint(Millis.of(ms), landmark);
        }

        private boolean isWavePeak() {
            return landmark != null && landmark.position() == Landmark.Position.PEAK;
        }

        private int orderInBeat() {
            return ORDER.indexOf(landmark);
        }
    }

    private BeatGrouping() {}

    private static List<@Nullable Landmark> order() {
        var order = new ArrayList<@Nullable Landmark>(List.of(Landmark.values()));
        order.add(order.indexOf(Landmark.Q_ONSET) + 1, null);
        return order;
    }

    public static List<AnnotatedBeat> beats(Collection<AnnotatedPoint> marks) {
        var inOrder = marks.stream()
                .distinct()
                .sorted(Comparator.comparing(AnnotatedPoint::time).thenComparingInt(AnnotatedPoint::orderInBeat))
                .collect(Collectors.partitioningBy(AnnotatedPoint::isWavePeak));
        var groups = new ArrayList<List<AnnotatedPoint>>();
        for (var mark : inOrder.getOrDefault(false, List.of())) {
            int last = groups.size() - 1;
            if (last > 0 && endsPreviousBeat(mark, groups.get(last), groups.get(last - 1))) {
                groups.get(last - 1).add(mark);
            } else if (last >= 0 && continues(groups.get(last), mark)) {
                groups.get(last).add(mark);
            } else {
                groups.add(new ArrayList<>(List.of(mark)));
            }
        }
        addWavePeaks(groups, inOrder.getOrDefault(true, List.of()));
        return groups.stream()
                .filter(group -> !isOnlyAPWave(group))
                .map(BeatGrouping::beat)
                .toList();
    }

    /**
     * Peaks are added last, since they must not start a beat: a biphasic wave has two. Of several, the last is kept, which
     * is the one that the wave's end follows.
     */
    private static void addWavePeaks(List<List<AnnotatedPoint>> groups, List<AnnotatedPoint> peaks) {
        var byStart = new TreeMap<Millis, List<AnnotatedPoint>>();
        groups.stream()
                .filter(group -> !isOnlyAPWave(group))
                .forEach(group -> byStart.put(group.get(0).time(), group));
        for (var peak : peaks) {
            Stream.of(byStart.floorEntry(peak.time()), byStart.higherEntry(peak.time()))
                    .filter(Objects::nonNull)
                    .map(Map.Entry::getValue)
                    .filter(group -> fitsIn(group, peak))
                    .findFirst()
                    .ifPresent(group -> group.add(peak));
        }
    }

    private static boolean fitsIn(List<AnnotatedPoint> group, AnnotatedPoint peak) {
        var others = group.stream()
                .filter(mark -> mark.landmark() != peak.landmark())
                .toList();
        return others.stream()
                        .allMatch(mark -> mark.orderInBeat() < peak.orderInBeat()
                                ? mark.time().isBefore(peak.time())
                                : peak.time().isBefore(mark.time()))
                && others.stream()
                        .anyMatch(
                                mark -> Math.abs(mark.time().minus(peak.time()).toDouble()) <= MAX_QT_MS);
    }

    /** At fast rates the next P wave begins before the T wave has ended. */
    private static boolean endsPreviousBeat(
            AnnotatedPoint mark, List<AnnotatedPoint> latest, List<AnnotatedPoint> before) {
        return mark.landmark() == Landmark.T_END && isOnlyAPWave(latest) && continues(before, mark);
    }

    private static boolean continues(List<AnnotatedPoint> group, AnnotatedPoint mark) {
        var latest = group.get(group.size() - 1);
        double furthestMs = mark.landmark() == Landmark.T_END ? MAX_QT_MS : MAX_PR_MS;
        return mark.orderInBeat() > latest.orderInBeat()
                && mark.time().minus(latest.time()).toDouble() <= furthestMs;
    }

    private static boolean isOnlyAPWave(List<AnnotatedPoint> group) {
        return group.stream()
                .allMatch(mark -> mark.landmark() != null && mark.landmark().wave() == Landmark.Wave.P);
    }

    private static AnnotatedBeat beat(List<AnnotatedPoint> group) {
        Map<Landmark, Millis> marks = new EnumMap<>(Landmark.class);
        Optional<Millis> rPeak = Optional.empty();
        for (var mark : group) {
            if (mark.landmark() == null) {
                rPeak = Optional.of(mark.time());
            } else {
                marks.put(mark.landmark(), mark.time());
            }
        }
        return new AnnotatedBeat(rPeak, marks);
    }
}
