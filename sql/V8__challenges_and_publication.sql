-- Groups of recordings, challenges under a seal, real scans, background scoring and published releases.

-- What a coordinator knows of a recording, such as its diagnosis, device, site or patient.
create table recording_attribute (
    recording_id bigint not null references recording on delete cascade,
    name         text   not null,
    value        text   not null,
    primary key (recording_id, name)
);

-- A study's releases share beats, so its sealed ones make one challenge. Its row is also the lock on its tries.
create table challenge (
    study_id         bigint primary key references study,
    signals_withheld boolean not null default false,
    closed_at        timestamptz
);

-- Whether a recording is in the final part, or in the one that the running leaderboard scores.
create table challenge_part (
    recording_id bigint primary key references recording,
    is_final     boolean not null
);
create trigger append_only before update or delete or truncate on challenge_part execute function refuse_change();

-- Intervals depend on the patients and on the part, so they are computed when they are shown.
alter table submission
    drop column low_ms,
    drop column high_ms,
    add column board           text    not null default 'clean'
        check (board in ('clean', 'scanned', 'photocopied', 'photographed', 'real', 'marks')),
    -- Whether the marks were sealed to its author when it was handed in.
    add column blind           boolean not null default false,
    -- For each QT of the release, the ruler's on the original; NaN where that does not count. Null in earlier rows.
    add column original_qts_ms double precision[],
    -- For each record of the release, in its order, PhysioNet 2024's SNR; NaN where there is none. Null in earlier rows.
    add column snrs_db         double precision[];

alter table submission disable trigger append_only;
update submission set board = 'marks' where kind = 'table';
update submission set blind = true where used_try;
alter table submission enable trigger append_only;
alter table submission alter column board drop default, alter column blind drop default;

-- The entries that count on the final part.
create table submission_choice (
    submission_id bigint primary key references submission
);

create table submission_withdrawal (
    submission_id bigint primary key references submission,
    withdrawn_at  timestamptz not null
);
create trigger append_only before update or delete or truncate on submission_withdrawal execute function refuse_change();

-- Files are deleted when their entry is refused or withdrawn, or finds the quota used up.
drop trigger append_only on signal_upload;
drop trigger append_only on signal_upload_part;
create trigger append_only before update on signal_upload execute function refuse_change();
create trigger append_only before update on signal_upload_part execute function refuse_change();

-- An entry that is scored in the background. It waits until it has a submission or a problem.
create table scoring (
    id               bigint generated always as identity primary key,
    release_id       bigint           not null references release,
    account_id       bigint           not null references account,
    name             text             not null,
    board            text             not null,
    -- Null for pages that Fiducia prints and digitizes, and once it has ended.
    signal_upload_id bigint references signal_upload,
    attempts         int              not null default 0,
    step             text             not null default '',
    share            double precision not null default 0,
    submission_id    bigint references submission,
    problem          text
);
create index on scoring (release_id, account_id);

-- A real scan or photograph of a page that was printed from a recording, masked.
create table release_scan (
    release_id   bigint not null references release,
    recording_id bigint not null references recording,
    from_seconds int    not null,
    content      bytea  not null,
    primary key (release_id, recording_id, from_seconds)
);
alter table release_scan alter content set storage external;

-- A release with a row here gives out those scans, and the masked paper of its digitized recordings.
create table release_scan_offer (
    release_id bigint primary key references release
);

-- A release with a row here is withdrawn, or superseded by a later one.
create table release_notice (
    release_id   bigint primary key references release,
    successor_id bigint references release,
    reason       text        not null,
    noted_at     timestamptz not null
);

-- A release with a row here has a page that needs no login.
create table publication (
    release_id        bigint primary key references release,
    description       text    not null,
    authors           text[]  not null,
    keep_record_names boolean not null
);
