package org.fiducia.scale;

import static org.fiducia.testing.TestPlatform.service;

import org.fiducia.platform.studies.StudySettings;
import org.fiducia.testing.TestStudy;
import org.jooq.DSLContext;

/**
 * A study of many beats in round 1, written straight into the database. Its recordings are copies of one, and only
 * the first has samples.
 */
final class LargeStudy {
    final TestStudy study;

    /** The simulated marks scatter as Christov et al.'s referees do, so about as many are asked for again. */
    LargeStudy(int beatCount, int refereeCount, boolean marked) {
        study = new TestStudy(StudySettings.DEFAULT, 1, refereeCount);
        var sql = service(DSLContext.class);
        var model = study.beats.get(0);
        sql.execute("""
                with copies as (
                    insert into recording (study_id, name, pseudonym, rate_hz, sample_count, lead_names, sha256, outline, warnings, created_at)
                    select study_id, 'copy-' || n, 'p' || n, rate_hz, sample_count, lead_names, study_id || '-' || n, '', warnings, created_at
                    from recording, generate_series(2, ?) n where id = ? returning id)
                insert into beat (batch_id, recording_id, number, lead, anchor_ns, on_r_peak, rr_ns, window_start_ns, window_end_ns)
                select batch_id, copies.id, 1, lead, anchor_ns, true, (700 + random() * 400)::int * 1000000::bigint, window_start_ns, window_end_ns
                from beat, copies where beat.id = ?""", beatCount, model.recordingId(), model.id());
        sql.execute("analyze");
        study.open();
        if (marked) {
            // Without checking a million foreign keys.
            sql.execute("""
                    begin; set local session_replication_role = replica;
                    insert into mark (task_id, revision, landmark, time_ns, group_t_end, unsure, method, made_at)
                    select task.id, 1, landmark, round(at + beat_id % spread + sd * 2 * (random() + random() + random() - 1.5))::bigint * 1000000, false, false, 'api', now()
                    from task, (values ('q_onset', ?::float, 1, 3.2), ('t_end', ?::float, 80, 10)) simulated (landmark, at, spread, sd)
                    where round_id = ?; commit""", study.qOnsetMs(0), study.tEndMs(0), study.roundId());
            sql.execute("update task set revision = 1, answered_at = now() where round_id = ?", study.roundId());
        }
        sql.execute("vacuum analyze");
    }
}
