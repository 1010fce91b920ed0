package org.fiducia.platform.paired;

import java.security.SecureRandom;
import java.util.List;
import java.util.Locale;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.platform.beats.Batch;
import org.fiducia.platform.beats.BeatPicker;
import org.fiducia.platform.beats.Placement;
import org.fiducia.platform.beats.RPeakSearch;
import org.fiducia.platform.beats.StoredBeat;
import org.fiducia.platform.beats.Window;
import org.fiducia.platform.privacy.PaperPatch;
import org.fiducia.platform.privacy.PaperPatches;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.recordings.StoredRecording;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Copies one heartbeat from each of its sources into a paired study. */
@Component
class PairCutter {
    /** Read beyond the cut, so that the resampling filter's edge effects stay outside it. */
    private static final double RESAMPLING_MARGIN_MS = 100;

    private static final SecureRandom RANDOM = new SecureRandom();

    /** A source's recording of the ECG. If it is {@code onPaper}, referees get the scan that it was digitized from. */
    record Copy(String label, StoredRecording recording, boolean onPaper) {}

    /** The study, batch and pair number into which the copies go. */
    record Target(long studyId, Batch batch, int pair) {}

    private record Found(
            Copy copy,
            Placement placement,
            ResampledHeartbeat heartbeat,
            @Nullable PaperPatch paper) {}

    private final RecordingStore recordings;
    private final PaperPatches patches;
    private final BeatPicker picker;
    private final PairStore pairs;

    PairCutter(RecordingStore recordings, PaperPatches patches, BeatPicker picker, PairStore pairs) {

        this.recordings = recordings;
        this.patches = patches;
        this.picker = picker;
        this.pairs = pairs;
    }

    /** Stores all the copies, or throws {@link BadInputException} before it has stored any. */
    void add(Target target, StoredBeat picked, List<Copy> copies) {
        var found = copies.stream().map(copy -> find(picked, copy)).toList();
        var heartbeats = found.stream().map(Found::heartbeat).toList();
        var shared = ResampledHeartbeat.sharedLeads(heartbeats);
        if (!shared.contains(picked.lead())) {
            throw new BadInputException("not every source shows lead " + picked.lead() + " at this beat");
        }
        // The paper is shown in one lead, so the other sources are too.
        var leads = copies.stream().anyMatch(Copy::onPaper) ? List.of(picked.lead()) : shared;
        for (int source = 0; source < found.size(); source++) {
            var each = found.get(source);
            int beforeMs = RANDOM.nextInt(ResampledHeartbeat.MIN_BEFORE_MS, ResampledHeartbeat.MAX_BEFORE_MS + 1);
            double startMs = each.heartbeat().peakMs() - beforeMs;
            var cut = recordings.add(
                    target.studyId(),
                    name(target.pair(), source, each.copy()),
                    SignalSource.of(each.heartbeat().cut(beforeMs, leads, heartbeats)));
            var window = new Window(Millis.ZERO, cut.timeOf(cut.sampleCount() - 1));
            var beat = picker.place(
                    target.batch(),
                    cut,
                    new Placement(
                            Millis.of(beforeMs),
                            each.placement().onRPeak(),
                            each.placement().rr(),
                            window),
                    picked.lead(),
                    1);
            var paper = each.paper();
            pairs.addCopy(
                    target.studyId(),
                    new PairStore.NewCopy(
                            beat.id(),
                            target.pair(),
                            source,
                            each.copy().recording(),
                            Millis.of(startMs),
                            each.placement().anchor(),
                            paper == null ? null : paper.relativeTo(startMs)));
        }
    }

    private Found find(StoredBeat picked, Copy copy) {
        double reachMs = Placement.MIN_RR.toDouble();
        boolean asPicked = copy.recording().id() == picked.recordingId();
        var placement = asPicked
                ? picked.placement()
                : picker.locate(
                        copy.recording(),
                        new RPeakSearch(picked.placement().anchor().toDouble(), reachMs, reachMs));
        if (!asPicked && !placement.onRPeak()) {
            throw new BadInputException(copy.label() + " has no heartbeat within " + Placement.MIN_RR + " ms of it");
        }
        double anchorMs = placement.anchor().toDouble();
        double aroundMs = ResampledHeartbeat.HALF_WIDTH_MS + RESAMPLING_MARGIN_MS;
        var paper = !copy.onPaper()
                ? null
                : patches.around(copy.recording().id(), picked.lead(), anchorMs)
                        .orElseThrow(() -> new BadInputException(
                                "the paper does not show lead " + picked.lead() + " at this beat"));
        return new Found(
                copy,
                placement,
                ResampledHeartbeat.of(
                        recordings.read(copy.recording(), anchorMs - aroundMs, anchorMs + aroundMs), anchorMs),
                paper);
    }

    /** Returns a record name such as {@code pair-007-2-fiducias-digitizer}. */
    private static String name(int pair, int source, Copy copy) {
        var words = copy.label().toLowerCase(Locale.ROOT).replace("'", "").replaceAll("[^\\p{L}\\p{N}]+", "-");
        return String.format(Locale.ROOT, "pair-%03d-%d-%s", pair, source + 1, words);
    }
}
