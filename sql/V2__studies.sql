-- Studies, from their recordings to their releases. A column that ends in _ns holds a time or a duration in
-- nanoseconds, which is milliseconds exact to six decimals; times run from the start of the recording.

create function refuse_change() returns trigger language plpgsql as $$
begin
    raise exception '% is append-only', tg_table_name;
end $$;

create table study (
    id               bigint generated always as identity primary key,
    name             text             not null,
    instructions     text             not null,
    open_releases    boolean          not null,
    synthetic        boolean          not null,
    created_at       timestamptz      not null,
    -- The rest is fixed when the first round opens.
    settings_fixed   boolean          not null default false,
    rounds           int              not null check (rounds between 1 and 3),
    quorum           int,
    centre           text             not null check (centre in ('median', 'mean')),
    last_outliers    text             not null check (last_outliers in ('kept', 'dropped')),
    lead             text             not null,
    speed_mm_per_s   double precision not null,
    gain_mm_per_mv   double precision not null,
    zoom_allowed     boolean          not null,
    mains_filter_hz  int,
    feedback_seconds int              not null,
    feedback_named   boolean          not null,
    repeat_percent   int              not null,
    wash_out_minutes int              not null,
    pseudonyms       boolean          not null
);

create table study_landmark (
    study_id bigint not null references study,
    landmark text   not null,
    d1_ns    bigint not null,
    d2_ns    bigint not null,
    primary key (study_id, landmark)
);

-- The row outlives a removal, so that whoever has seen the marks can never come back as a referee.
create table membership (
    study_id   bigint not null references study,
    account_id bigint not null references account,
    role       text   not null check (role in ('coordinator', 'referee', 'developer')),
    removed_at timestamptz,
    primary key (study_id, account_id)
);
create index on membership (account_id);

create table referee (
    id           bigint generated always as identity primary key,
    study_id     bigint not null references study,
    name         text   not null,
    kind         text   not null check (kind in ('login', 'imported', 'simulated')),
    -- Empty for a referee with a login until they accept their invitation.
    account_id   bigint references account check (account_id is null or kind = 'login'),
    withdrawn_at timestamptz,
    unique (study_id, name),
    unique (account_id, study_id)
);

create table invitation (
    link_id    bigint primary key references account_link,
    study_id   bigint not null references study,
    role       text   not null,
    name       text   not null,
    referee_id bigint references referee,
    issued_by  bigint not null references account
);

create table recording (
    id           bigint generated always as identity primary key,
    study_id     bigint           not null references study,
    name         text             not null,
    pseudonym    text             not null,
    rate_hz      double precision not null,
    sample_count int              not null,
    lead_names   text[]           not null,
    -- Of the samples, so that the same signal is known again under another name or in another study.
    sha256       text             not null,
    -- For each lead, the least and greatest value of equal stretches, as big-endian 32-bit floats in mV.
    outline      bytea            not null,
    warnings     text[]           not null,
    created_at   timestamptz      not null,
    unique (study_id, pseudonym)
);
create unique index on recording (study_id, lower(name));
create index on recording (sha256);

-- Up to 4096 samples of each lead, one lead after another, as big-endian 32-bit floats in mV; NaN is a gap.
create table signal_chunk (
    recording_id bigint not null references recording on delete cascade,
    number       int    not null,
    samples      bytea  not null,
    primary key (recording_id, number)
);
alter table signal_chunk alter samples set storage external;

-- Beats that go through the rounds together.
create table batch (
    id       bigint generated always as identity primary key,
    study_id bigint not null references study,
    number   int    not null,
    unique (study_id, number)
);

-- A batch's round 1 exists before it opens, to hold imported marks.
create table round (
    id        bigint generated always as identity primary key,
    batch_id  bigint not null references batch,
    number    int    not null check (number between 1 and 4),
    opened_at timestamptz,
    closed_at timestamptz check (closed_at is null or opened_at is not null),
    unique (batch_id, number)
);
create unique index on round (batch_id) where closed_at is null;

create table beat (
    id              bigint generated always as identity primary key,
    batch_id        bigint  not null references batch,
    recording_id    bigint  not null references recording,
    number          int     not null,
    lead            text    not null,
    -- What the window follows: the R peak, or where none was found the picked time with a random offset.
    anchor_ns       bigint  not null,
    on_r_peak       boolean not null,
    rr_ns           bigint check (rr_ns > 0),
    window_start_ns bigint  not null,
    window_end_ns   bigint  not null,
    exclusion       text,
    unique (recording_id, number)
);
create index on beat (batch_id);

-- What one referee owes on one beat in one round. Ids are dealt in each referee's own shuffled order.
create table task (
    id          bigint generated always as identity primary key,
    round_id    bigint  not null references round,
    beat_id     bigint  not null references beat,
    referee_id  bigint  not null references referee,
    landmarks   text[]  not null,
    feedback    jsonb,
    -- A hidden repeat of the referee's round-1 task on this beat. It never counts toward the consensus.
    repeated    boolean not null default false,
    -- The marks of this revision stand; 0 while there are none.
    revision    int     not null default 0,
    answered_at timestamptz,
    skipped_at  timestamptz,
    cancelled   boolean not null default false,
    unique (beat_id, referee_id, round_id, repeated)
);
create index on task (referee_id, round_id, id);
create index on task (round_id);

create table mark (
    task_id        bigint      not null references task,
    revision       int         not null,
    landmark       text        not null,
    -- Empty for an abstention.
    time_ns        bigint,
    group_t_end    boolean     not null,
    unsure         boolean     not null,
    comment        text,
    method         text        not null,
    speed_mm_per_s double precision,
    gain_mm_per_mv double precision,
    filter_hz      int,
    took_ms        int,
    made_at        timestamptz not null,
    primary key (task_id, revision, landmark)
);
create trigger append_only before update or delete or truncate on mark execute function refuse_change();

create table feedback_showing (
    task_id  bigint primary key references task,
    shown_at timestamptz not null
);
create trigger append_only before update or delete or truncate on feedback_showing execute function refuse_change();

-- A later ruling on the same dispute takes the place of an earlier one.
create table adjudication (
    id                  bigint generated always as identity primary key,
    beat_id             bigint      not null references beat,
    landmark            text        not null,
    -- Empty declares it unmeasurable.
    value_ns            bigint,
    reason              text        not null,
    after_program_round boolean     not null,
    account_id          bigint      not null references account,
    made_at             timestamptz not null
);
create index on adjudication (beat_id);
create trigger append_only before update or delete or truncate on adjudication execute function refuse_change();

-- The engine's latest word on each landmark, kept so that lists and counts need not run it. Releases never read it.
create table outcome (
    beat_id  bigint not null references beat,
    landmark text   not null,
    status   text   not null,
    value_ns bigint,
    primary key (beat_id, landmark)
);

create table release (
    id          bigint generated always as identity primary key,
    study_id    bigint      not null references study,
    number      int         not null,
    study_name  text        not null,
    beat_count  int         not null,
    simulated   boolean     not null,
    -- Of its reference.csv.
    sha256      text        not null,
    account_id  bigint      not null references account,
    released_at timestamptz not null,
    unique (study_id, number)
);
create trigger append_only before update or delete or truncate on release execute function refuse_change();

create table release_file (
    release_id bigint not null references release,
    name       text   not null,
    content    bytea  not null,
    primary key (release_id, name)
);
create trigger append_only before update or delete or truncate on release_file execute function refuse_change();

create table release_beat (
    release_id bigint not null references release,
    beat_id    bigint not null references beat,
    primary key (release_id, beat_id)
);
create index on release_beat (beat_id);
create trigger append_only before update or delete or truncate on release_beat execute function refuse_change();

create table submission (
    id           bigint generated always as identity primary key,
    release_id   bigint      not null references release,
    account_id   bigint      not null references account,
    name         text        not null,
    file_name    text        not null,
    content      bytea       not null,
    score        text        not null,
    submitted_at timestamptz not null
);
create index on submission (release_id);
