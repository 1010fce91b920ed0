package org.fiducia.core.benchmark;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.Keyed;
import org.fiducia.core.delineation.MeasuredBeat;
import org.fiducia.core.delineation.Ruler;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.fields.JsonObject;
import org.fiducia.core.paper.PageFacts;
import org.fiducia.core.stats.QtCorrection;
import org.fiducia.core.stats.Sample;
import org.jspecify.annotations.Nullable;

/**
 * The variation of one ECG's measurements over a {@link Trial}'s pictures. The same heartbeat is measured in each.
 *
 * @param runs one for each picture, also those that failed
 */
public record Steadiness(Trial.Kind kind, String lead, double rPeakMs, List<Run> runs) {
    /** A quantity that is measured in each picture. */
    public enum Quantity implements Keyed {
        SCALE_X_PX_PER_MM("Scale across, px/mm"),
        SCALE_Y_PX_PER_MM("Scale down, px/mm"),
        SCALE_X_PERCENT("Scale across, % of the nominal"),
        SCALE_Y_PERCENT("Scale down, % of the nominal"),
        QRS_HEIGHT_MV("QRS height, mV"),
        RR_MS("RR, ms"),
        PR_MS("PR, ms"),
        QRS_MS("QRS, ms"),
        QT_MS("QT, ms"),
        QTC_BAZETT_MS("QTc (Bazett), ms"),
        QT_DOUBT_MS("Doubt of the QT, ms");

        private final String label;

        Quantity(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }

        public boolean isInterval() {
            return key().endsWith("_ms");
        }
    }

    /** One picture's figures. The failure is a sentence, or empty if the beat's QT was measured. */
    public record Run(String picture, Map<Quantity, Double> values, String failure) {}

    /** A digitized picture. The scale is null if the digitizer does not report it. */
    record DigitizedPicture(Recording signal, PageFacts.@Nullable Scale scale) {}

    static Steadiness of(Trial trial, Steps steps, Function<Trial.Variant, DigitizedPicture> digitizer) {
        var reads = new LinkedHashMap<Trial.Variant, DigitizedPicture>();
        var rulers = new LinkedHashMap<Trial.Variant, Ruler>();
        var failures = new HashMap<Trial.Variant, String>();
        var variants = trial.variants();
        for (int i = 0; i < variants.size(); i++) {
            var variant = variants.get(i);
            steps.atItem(variant.name(), i, variants.size());
            try {
                var read = digitizer.apply(variant);
                rulers.put(variant, Ruler.inLead(read.signal, trial.lead()));
                reads.put(variant, read);
            } catch (BadInputException refused) {
                failures.put(variant, String.valueOf(refused.getMessage()));
            }
        }
        double rPeakMs = commonBeatMs(rulers.values())
                .orElseThrow(() -> new BadInputException(("No picture gave a beat with a whole QT in lead "
                                + trial.lead() + ". " + failures.getOrDefault(variants.get(0), ""))
                        .strip()));
        var runs = new ArrayList<Run>();
        for (var variant : variants) {
            var read = reads.get(variant);
            var ruler = rulers.get(variant);
            runs.add(
                    read == null || ruler == null
                            ? new Run(variant.name(), Map.of(), failures.getOrDefault(variant, ""))
                            : run(variant, read, trial.lead(), ruler.beatNear(rPeakMs)));
        }
        return new Steadiness(trial.kind(), trial.lead(), rPeakMs, List.copyOf(runs));
    }

    /** The values of each quantity that was measured in at least one picture. */
    public Map<Quantity, Sample> samples() {
        var samples = new EnumMap<Quantity, Sample>(Quantity.class);
        for (var quantity : Quantity.values()) {
            var builder = new Sample.Builder();
            runs.forEach(run -> Optional.ofNullable(run.values.get(quantity))
                    .ifPresent(value -> builder.add(new BeatId(run.picture, 1), value)));
            var sample = builder.build();
            if (sample.size() > 0) {
                samples.put(quantity, sample);
            }
        }
        return samples;
    }

    /** A sentence for each picture that gave no QT. */
    public List<String> failures() {
        return runs.stream()
                .filter(run -> !run.failure.isEmpty())
                .map(run -> run.picture + ": " + run.failure)
                .toList();
    }

    public String json() {
        var json = Versions.WITH_RULER.addTo(new JsonObject()).and("lead", lead).and("r_peak_ms", rPeakMs);
        samples()
                .forEach((quantity, sample) -> json.and(
                        quantity.key(),
                        JsonObject.of("n", sample.size())
                                .and("mean", sample.mean().known())
                                .and("sd", sample.sd().known())
                                .and("min", sample.min().known())
                                .and("max", sample.max().known())));
        return json.and("pictures", runs.stream().map(Steadiness::json))
                .and("failures", failures())
                .pretty();
    }

    /** The figures as a table for a terminal, without the failures. */
    public String text() {
        return ScoreText.of(this);
    }

    private static JsonObject json(Run run) {
        var json = JsonObject.of("name", run.picture);
        run.values.forEach((quantity, value) -> json.and(quantity.key(), value));
        return json;
    }

    /** The R peak of the proposed beat whose QT is measured in the most pictures. */
    private static Optional<Double> commonBeatMs(Collection<Ruler> rulers) {
        return rulers.stream()
                .flatMap(ruler -> ruler.bestBeat().stream())
                .map(MeasuredBeat::rPeakMs)
                .max(Comparator.comparingLong(ms -> rulers.stream()
                        .filter(ruler -> ruler.beatNear(ms)
                                .filter(beat -> beat.qtMs().isPresent())
                                .isPresent())
                        .count()));
    }

    private static Run run(Trial.Variant variant, DigitizedPicture read, String lead, Optional<MeasuredBeat> found) {
        var values = new EnumMap<Quantity, Double>(Quantity.class);
        var scale = read.scale;
        var nominal = variant.nominalPixelsPerMm();
        if (scale != null && nominal == null) {
            values.put(Quantity.SCALE_X_PX_PER_MM, scale.pixelsPerMmX());
            values.put(Quantity.SCALE_Y_PX_PER_MM, scale.pixelsPerMmY());
        } else if (scale != null && nominal != null) {
            values.put(Quantity.SCALE_X_PERCENT, 100 * scale.pixelsPerMmX() / nominal);
            values.put(Quantity.SCALE_Y_PERCENT, 100 * scale.pixelsPerMmY() / nominal);
        }
        found.ifPresent(beat -> {
            qrsHeightMv(read.signal, lead, beat).ifPresent(mv -> values.put(Quantity.QRS_HEIGHT_MV, mv));
            beat.rrMs().ifPresent(ms -> values.put(Quantity.RR_MS, ms));
            beat.prMs().ifPresent(ms -> values.put(Quantity.PR_MS, ms));
            beat.qrsMs().ifPresent(ms -> values.put(Quantity.QRS_MS, ms));
            beat.qtMs().ifPresent(ms -> values.put(Quantity.QT_MS, ms));
            beat.qtDoubtMs().ifPresent(ms -> values.put(Quantity.QT_DOUBT_MS, ms));
            beat.qtcMs(QtCorrection.BAZETT).ifPresent(ms -> values.put(Quantity.QTC_BAZETT_MS, ms));
        });
        return new Run(
                variant.name(),
                Collections.unmodifiableMap(values),
                values.containsKey(Quantity.QT_MS) ? "" : "The ruler found no whole QT in this beat.");
    }

    private static OptionalDouble qrsHeightMv(Recording signal, String lead, MeasuredBeat beat) {
        var onset = beat.timeMs(Landmark.Q_ONSET);
        var end = beat.timeMs(Landmark.QRS_END);
        if (onset.isEmpty() || end.isEmpty()) {
            return OptionalDouble.empty();
        }
        var samples = IntStream.range(
                        Math.max(0, signal.sampleAt(onset.getAsDouble())),
                        Math.min(signal.sampleCount(), signal.sampleAt(end.getAsDouble())))
                .mapToDouble(signal.lead(lead).orElseThrow()::millivoltsAt)
                .filter(Double::isFinite)
                .summaryStatistics();
        return samples.getCount() == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(samples.getMax() - samples.getMin());
    }
}
