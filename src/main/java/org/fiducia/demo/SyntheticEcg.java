package org.fiducia.demo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Recording;

/**
 * A synthetic 12-lead ECG in sinus rhythm, with its true landmarks. The same seed and settings give the same ECG.
 *
 * @param beats the beats that lie wholly inside the recording; parts of one more may show at either end
 */
public record SyntheticEcg(Recording recording, List<Beat> beats) {

    /** Abnormal features are more common than in life, so that a small set of ECGs shows them. */
    private static final double LONG_QT_PROBABILITY = 0.15;

    /** The rest are inverted, biphasic or flat in equal parts. */
    private static final double UPRIGHT_T_PROBABILITY = 0.6;

    /** Of a right bundle branch block. */
    private static final double WIDE_QRS_PROBABILITY = 0.15;

    /** Of a visible U wave. */
    private static final double U_WAVE_PROBABILITY = 0.3;

    /** Breathing modulates the QT by this much. */
    private static final int QT_BREATHING_MS = 2;

    /** Breathing modulates the waves' amplitude by this fraction. */
    private static final double AMPLITUDE_BREATHING_FRACTION = 0.03;

    /** The random variation of RR, as a fraction of that from breathing. */
    private static final double RR_JITTER_FRACTION = 0.3;

    public SyntheticEcg {
        beats = List.copyOf(beats);
    }

    /** The true times of a beat, from the start of the recording. They are the same in every lead. */
    public record Beat(double rPeakMs, Map<Landmark, Double> landmarksMs) {
        public Beat {
            landmarksMs = Map.copyOf(landmarksMs);
        }

        public double timeMs(Landmark landmark) {
            return Objects.requireNonNull(landmarksMs.get(landmark));
        }

        public double qtMs() {
            return timeMs(Landmark.T_END) - timeMs(Landmark.Q_ONSET);
        }
    }

    /** The T wave's shape in lead II. A flat one stays under 100 µV there, but is clear in the chest leads. */
    public enum TWave {
        UPRIGHT,
        INVERTED,
        BIPHASIC,
        FLAT
    }

    /** The noise in each lead: muscle noise as an RMS, the others as amplitudes. */
    public record Noise(double muscleMv, double mainsMv, double mainsHz, double wanderMv) {
        public static final Noise NONE = new Noise(0, 0, 50, 0);
    }

    /** Ten seconds at 500 Hz, with shape and noise drawn from the seed. */
    public static SyntheticEcg of(long seed) {
        return builder(seed).build();
    }

    /** Settings that are not made are drawn from the seed. Making one setting does not change the others. */
    public static Builder builder(long seed) {
        return new Builder(seed);
    }

    /** The settings of a synthetic ECG. */
    public static final class Builder {
        private static final List<TWave> ABNORMAL_T_WAVES = List.of(TWave.INVERTED, TWave.BIPHASIC, TWave.FLAT);

        private final long detailSeed;
        private double rateHz = 500;
        private double seconds = 10;
        private double heartRateBpm;
        private double qtcMs;
        private TWave tWave;
        private boolean wideQrs;
        private boolean uWave;
        private Noise noise;

        private Builder(long seed) {
            var random = new SplittableRandom(seed);
            detailSeed = random.nextLong();
            heartRateBpm = random.nextDouble(50, 96);
            qtcMs = random.nextDouble() < LONG_QT_PROBABILITY
                    ? random.nextDouble(450, 500)
                    : random.nextDouble(380, 440);
            tWave = random.nextDouble() < UPRIGHT_T_PROBABILITY
                    ? TWave.UPRIGHT
                    : ABNORMAL_T_WAVES.get(random.nextInt(3));
            wideQrs = random.nextDouble() < WIDE_QRS_PROBABILITY;
            uWave = random.nextDouble() < U_WAVE_PROBABILITY;
            noise = new Noise(
                    0.003 + 0.014 * Math.pow(random.nextDouble(), 3),
                    0.02 * Math.max(0, random.nextDouble(-2, 1)),
                    random.nextBoolean() ? 50 : 60,
                    0.02 + 0.12 * Math.pow(random.nextDouble(), 2));
        }

        public Builder rateHz(double rateHz) {
            this.rateHz = within("The sampling rate in Hz", rateHz, 50, 10_000);
            return this;
        }

        public Builder seconds(double seconds) {
            this.seconds = within("The length in seconds", seconds, 0.1, 86_400);
            return this;
        }

        public Builder heartRateBpm(double heartRateBpm) {
            this.heartRateBpm = within("The heart rate", heartRateBpm, 25, 200);
            return this;
        }

        /**
         * Sets the QT at 60 beats a minute. The QT follows the rate by Fridericia's formula, and a wide QRS adds to it.
         */
        public Builder qtcMs(double qtcMs) {
            this.qtcMs = within("The QTc in ms", qtcMs, 300, 700);
            return this;
        }

        public Builder tWave(TWave tWave) {
            this.tWave = tWave;
            return this;
        }

        /** A right bundle branch block. */
        public Builder wideQrs(boolean wideQrs) {
            this.wideQrs = wideQrs;
            return this;
        }

        public Builder uWave(boolean uWave) {
            this.uWave = uWave;
            return this;
        }

        public Builder noise(Noise noise) {
            this.noise = noise;
            return this;
        }

        public SyntheticEcg build() {
            var random = new SplittableRandom(detailSeed);
            var heart = new SyntheticHeart(random.split(), tWave, wideQrs, uWave);
            var torso = new SyntheticTorso(random.split(), rateHz, (int) Math.round(seconds * rateHz));
            double meanRrMs = 60_000 / heartRateBpm;
            double qtMs = qtcMs * Math.cbrt(meanRrMs / 1000);
            double sinusArrhythmiaFraction = random.nextDouble(0.005, 0.045);
            double breathPeriodMs = random.nextDouble(3300, 5500);
            var beats = new ArrayList<Beat>();
            double qOnsetMs = -meanRrMs * random.nextDouble(0.2, 0.7);
            while (qOnsetMs < seconds * 1000 + meanRrMs) {
                double breathPhase = Math.sin(2 * Math.PI * qOnsetMs / breathPeriodMs);
                var beatWaves = heart.beat(qOnsetMs, qtMs + QT_BREATHING_MS * breathPhase + random.nextGaussian());
                beatWaves.waves().forEach(wave -> torso.add(wave, 1 + AMPLITUDE_BREATHING_FRACTION * breathPhase));
                var beat = beatWaves.truth();
                if (beat.timeMs(Landmark.P_ONSET) >= 0 && beat.timeMs(Landmark.T_END) < seconds * 1000) {
                    beats.add(beat);
                }
                qOnsetMs += meanRrMs
                        * (1 + sinusArrhythmiaFraction * (breathPhase + RR_JITTER_FRACTION * random.nextGaussian()));
            }
            return new SyntheticEcg(torso.record(noise), beats);
        }

        private static double within(String what, double value, double min, double max) {
            if (!(value >= min && value <= max)) {
                throw new IllegalArgumentException(what + " must be from " + min + " to " + max + ", not " + value);
            }
            return value;
        }
    }
}
