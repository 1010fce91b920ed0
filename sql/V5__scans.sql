-- Background jobs, paper ECGs on their way to being recordings, and paired studies.

-- db-scheduler's own table. A job's name holds numbers only, and it carries no data.
create table scheduled_tasks (
    task_name            text        not null,
    task_instance        text        not null,
    task_data            bytea,
    execution_time       timestamptz not null,
    picked               boolean     not null,
    picked_by            text,
    last_success         timestamptz,
    last_failure         timestamptz,
    consecutive_failures int,
    last_heartbeat       timestamptz,
    version              bigint      not null,
    priority             smallint,
    primary key (task_name, task_instance)
);
create index on scheduled_tasks (execution_time);

-- One report: an uploaded file, or some pages of a file that held several.
create table scan (
    id               bigint generated always as identity primary key,
    study_id         bigint      not null references study,
    pseudonym        text        not null,
    -- It can identify the patient. Empty once erased.
    file_name        text,
    named_after_file boolean     not null,
    -- Of the whole file as it was uploaded, in which this report begins on first_page, counted from 1.
    sha256           text        not null,
    first_page       int         not null,
    page_count       int         not null,
    -- Whether the file was cut up into its reports.
    part             boolean     not null default false,
    state            text        not null
        check (state in ('waiting', 'running', 'failed', 'cancelled', 'review', 'accepted', 'rejected')),
    -- Goes up with every change. A job or a person who set out from an older one changes nothing.
    revision         int         not null,
    attempts         int         not null default 0,
    settings         text        not null,
    quality          double precision,
    -- Why it failed, or was rejected.
    note             text        not null default '',
    erased           boolean     not null default false,
    uploaded_at      timestamptz not null,
    unique (study_id, sha256, first_page),
    unique (study_id, pseudonym)
);

create table scan_content (
    scan_id bigint primary key references scan on delete cascade,
    content bytea not null
);
alter table scan_content alter content set storage external;

-- What the digitizer last made of the scan, as JSON. It holds none of the page's text.
create table scan_tracing (
    scan_id  bigint primary key references scan on delete cascade,
    revision int     not null,
    settings text    not null,
    -- Whether it was made from the masked picture that erasing leaves.
    masked   boolean not null,
    tracing  text    not null
);

-- What the page's header says, as JSON. It identifies the patient.
create table scan_header (
    scan_id      bigint primary key references scan on delete cascade,
    fields       text not null,
    confirmed_by bigint references account
);

create table scan_template (
    id       bigint generated always as identity primary key,
    study_id bigint not null references study,
    name     text   not null,
    settings text   not null,
    unique (study_id, name)
);

-- Where a digitized recording came from. The settings include the anchors.
create table provenance (
    recording_id      bigint primary key references recording on delete cascade,
    scan_id           bigint           not null references scan,
    revision          int              not null,
    digitizer_version text             not null,
    settings          text             not null,
    masked            boolean          not null,
    quality           double precision not null,
    tracing           text             not null,
    account_id        bigint           not null references account,
    accepted_at       timestamptz      not null,
    unique (scan_id, revision)
);
create trigger append_only before update on provenance execute function refuse_change();

-- A referee's word that the trace does not follow the paper.
create table trace_report (
    task_id bigint primary key references task,
    scan_id bigint  not null references scan,
    comment text    not null,
    settled boolean not null default false
);
create index on trace_report (scan_id);

create table paired_study (
    study_id         bigint primary key references study,
    -- The first is what the others are held against.
    sources          text[] not null,
    wash_out_minutes int    not null,
    -- Picked beats that some source lacked.
    beats_left_out   int    not null
);

-- One source's copy of a heartbeat. Its recording is a short cut with a clock of its own.
create table paired_beat (
    beat_id      bigint primary key references beat on delete cascade,
    study_id     bigint not null references paired_study,
    pair         int    not null,
    -- Its place among the study's sources, from 0.
    source       int    not null,
    -- The recording that it was cut from, and that recording's time at the cut's time 0.
    cut_from     text   not null,
    cut_start_ns bigint not null,
    -- For the scan itself: the picture that is marked, as JSON.
    paper        text,
    unique (study_id, pair, source)
);
