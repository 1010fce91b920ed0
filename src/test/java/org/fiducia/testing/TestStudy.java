package org.fiducia.testing;

import static java.util.stream.Collectors.toMap;
import static org.fiducia.platform.database.schema.Tables.REFEREE;
import static org.fiducia.platform.database.schema.Tables.TASK;
import static org.fiducia.testing.TestPlatform.service;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Outcome;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.demo.SyntheticEcg;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.beats.StoredBeat;
import org.fiducia.platform.blinding.RefereeTask;
import org.fiducia.platform.marking.MarkSaving;
import org.fiducia.platform.marking.Marking;
import org.fiducia.platform.members.Members;
import org.fiducia.platform.recordings.Recordings;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.Releases;
import org.fiducia.platform.releases.Signature;
import org.fiducia.platform.rounds.Adjudications;
import org.fiducia.platform.rounds.ClosingSummary;
import org.fiducia.platform.rounds.Rounds;
import org.fiducia.platform.rounds.StudyExports;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.StudyProfile;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.platform.tasks.Answer;
import org.fiducia.platform.tasks.MarkMethod;
import org.fiducia.platform.work.Progress;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;

/** A study of synthetic recordings, "case-1" and so on, with one beat in each and referees "Referee 1" and so on. */
public final class TestStudy {
    private static final int FIRST_SEED = 1_001;
    private static final double NANOVOLT_MV = 1e-6;
    private static final AtomicInteger SIGNALS_MADE = new AtomicInteger();

    public final long id;
    public final Person coordinator = TestPlatform.person("Coordinator", true);
    public final List<Person> referees = new ArrayList<>();
    public final List<StoredBeat> beats = new ArrayList<>();
    public final List<SyntheticEcg> ecgs = new ArrayList<>();

    public TestStudy(StudySettings settings, int beatCount, int refereeCount) {
        id = service(Studies.class).create(actor(), StudyProfile.named("Test study"), settings);
        IntStream.range(0, beatCount).forEach(i -> addBeat());
        IntStream.rangeClosed(1, refereeCount).forEach(i -> referees.add(add("Referee " + i, Role.REFEREE)));
    }

    public static TestStudy opened(int beatCount, int refereeCount) {
        return new TestStudy(StudySettings.DEFAULT, beatCount, refereeCount).open();
    }

    public Actor actor() {
        return coordinator.actor();
    }

    public Person add(String name, Role role) {
        var person = TestPlatform.person(name, false);
        service(Members.class).add(actor(), id, person.account().username(), role, null, "");
        return person;
    }

    /** A study's first ECG is the same in every study, as is its second, whatever tests have run before. */
    public StoredBeat addBeat() {
        return addBeat(unlikeAnyOther(SyntheticEcg.builder(FIRST_SEED + beats.size())
                .seconds(6)
                .heartRateBpm(60)
                .build()));
    }

    /** As {@link #addBeat()} with lead II alone, which is far quicker to print, store and measure. */
    public StoredBeat addShortBeat() {
        return addShortBeat("case-" + (beats.size() + 1));
    }

    public StoredBeat addShortBeat(String name) {
        var ecg = SyntheticEcg.builder(FIRST_SEED + beats.size())
                .seconds(6)
                .heartRateBpm(60 + 4 * beats.size())
                .build();
        return addBeat(
                name,
                unlikeAnyOther(new SyntheticEcg(
                        new Recording(
                                ecg.recording().rateHz(),
                                ecg.recording().lead("II").stream().toList()),
                        ecg.beats())));
    }

    /** By nanovolts in its very last sample, so that the platform does not take two studies' beats for one heartbeat. */
    private static SyntheticEcg unlikeAnyOther(SyntheticEcg ecg) {
        var leads = new ArrayList<>(ecg.recording().leads());
        var last = leads.remove(leads.size() - 1);
        var millivolts = last.millivolts();
        millivolts[millivolts.length - 1] += NANOVOLT_MV * SIGNALS_MADE.incrementAndGet();
        leads.add(new Lead(last.name(), millivolts));
        return new SyntheticEcg(new Recording(ecg.recording().rateHz(), leads), ecg.beats());
    }

    public StoredBeat addBeat(SyntheticEcg ecg) {
        return addBeat("case-" + (beats.size() + 1), ecg);
    }

    private StoredBeat addBeat(String name, SyntheticEcg ecg) {
        var recording = service(Recordings.class).add(actor(), id, name, SignalSource.of(ecg.recording()));
        ecgs.add(ecg);
        beats.add(service(Beats.class)
                .pick(actor(), id, recording.id(), ecg.beats().get(2).rPeakMs(), "II"));
        return beats.get(beats.size() - 1);
    }

    public TestStudy open() {
        service(Rounds.class).openFirstRound(actor(), id);
        return this;
    }

    public long roundId() {
        var batches = service(Rounds.class).batches(actor(), id);
        return batches.get(batches.size() - 1).roundId();
    }

    public ClosingSummary close() {
        return service(Rounds.class).close(actor(), id, roundId(), Progress.IGNORED);
    }

    public Release release() {
        return service(Releases.class).release(actor(), id, Signature.of(coordinator.password()), Progress.IGNORED);
    }

    /** Where the tests put a beat's Q-onset, before any offset. Beats are counted from 0. */
    public double qOnsetMs(int beat) {
        return Math.round(beats.get(beat).placement().anchor().toDouble()) - 40;
    }

    public double tEndMs(int beat) {
        return qOnsetMs(beat) + 400;
    }

    public List<RefereeTask> tasks(int referee) {
        return service(Marking.class).openTasks(referees.get(referee).actor(), id);
    }

    /** The referee's newest task on that beat that is not a repeat, found as only a test can. */
    public long taskId(int referee, int beat) {
        return service(DSLContext.class)
                .select(DSL.max(TASK.ID))
                .from(TASK)
                .join(REFEREE)
                .on(REFEREE.ID.eq(TASK.REFEREE_ID))
                .where(
                        TASK.BEAT_ID.eq(beats.get(beat).id()),
                        REFEREE.ACCOUNT_ID.eq(referees.get(referee).account().id()),
                        TASK.REPEATED.isFalse())
                .fetchSingle()
                .value1();
    }

    /** Round 1 of one beat: each referee in turn marks the Q-onset so far off, and the T-end dead on. */
    public TestStudy mark(int beat, double... qOffsetsMs) {
        for (int referee = 0; referee < qOffsetsMs.length; referee++) {
            save(
                    referee,
                    taskId(referee, beat),
                    Map.of(Landmark.Q_ONSET, qOnsetMs(beat) + qOffsetsMs[referee], Landmark.T_END, tEndMs(beat)));
        }
        return this;
    }

    public void remark(int referee, int beat, double qOffsetMs) {
        save(referee, taskId(referee, beat), Map.of(Landmark.Q_ONSET, qOnsetMs(beat) + qOffsetMs));
    }

    public int save(int referee, long taskId, Map<Landmark, Double> timesMs) {
        var points = timesMs.entrySet().stream()
                .collect(
                        toMap(Map.Entry::getKey, time -> new Answer.Point(Millis.of(time.getValue()), MarkMethod.API)));
        return service(MarkSaving.class)
                .save(
                        referees.get(referee).actor(),
                        taskId,
                        new Answer(points, false, false, "", Answer.Conditions.UNKNOWN),
                        null);
    }

    public Consensus consensus() {
        return service(StudyExports.class).read(actor(), id).consensus();
    }

    public Outcome qOnset(int beat) {
        return service(Adjudications.class)
                .details(actor(), id, beats.get(beat).id())
                .outcome(Landmark.Q_ONSET)
                .orElseThrow();
    }
}
