-- What developers are given of a release, and what they hand in.

-- A study with a row here seals each release as it is made.
create table sealing_choice (
    study_id bigint primary key references study,
    tries    int not null check (tries > 0)
);

-- While a release has a row here, only its study's coordinators see its marks. Each developer has so many tries.
create table seal (
    release_id bigint primary key references release,
    tries      int not null check (tries > 0)
);

-- The recordings under the names that the release gave them.
create table release_recording (
    release_id   bigint not null references release,
    name         text   not null,
    recording_id bigint not null references recording,
    primary key (release_id, name)
);
create trigger append_only before update or delete or truncate on release_recording execute function refuse_change();

alter table submission
    drop column score,
    -- Only a table is kept as it was sent.
    alter column content drop not null,
    add column kind         text               not null check (kind in ('table', 'signals', 'printed')),
    -- Whether it was made under a seal, and so used up a try.
    add column used_try     boolean            not null,
    -- What was measured in each beat, as gzipped JSON. Scores and reports follow from it and the release.
    add column measurements bytea              not null,
    -- For each QT of the release, in its order; NaN where the entry has none.
    add column qt_errors_ms double precision[] not null,
    -- The bootstrap interval of the penalised RMS.
    add column low_ms       double precision,
    add column high_ms      double precision;
create trigger append_only before update or delete or truncate on submission execute function refuse_change();
