-- The ECGs that a recording shows: its own samples, which may have been uploaded to another study under any name, and
-- the page that it was digitized from, which gives other samples of the same heartbeats when it is digitized again.
create view recording_ecg as
select id as recording_id, sha256 as ecg from recording
union all
select recording_id, sha256 || '/' || first_page from provenance join scan on scan.id = scan_id;

-- Where a pair's heartbeat lies in each ECG that one of its sources was cut from. It outlives those recordings.
create table paired_origin (
    study_id  bigint not null references paired_study,
    pair      int    not null,
    ecg       text   not null,
    anchor_ns bigint not null,
    primary key (study_id, pair, ecg, anchor_ns)
);

-- Two beats are one heartbeat if they lie at nearly the same time in an ECG that they share.
create view beat_in_ecg as
select beat.id as beat_id, ecg, anchor_ns from beat join recording_ecg using (recording_id)
union all
select beat_id, ecg, anchor_ns from paired_beat join paired_origin using (study_id, pair);
