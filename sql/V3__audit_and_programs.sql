-- Who did what in a study, when and why. Each entry's hash covers the one before it; docs/audit.md has the formula.
create table audit_entry (
    study_id     bigint      not null references study,
    number       bigint      not null,
    made_at      timestamptz not null,
    action       text        not null,
    -- The next four are for the study's coordinators alone. Releases carry only their hash.
    actor        text        not null,
    detail       text        not null,
    reason       text        not null,
    salt         text        not null,
    content_hash text        not null,
    hash         text        not null,
    primary key (study_id, number)
);
create trigger append_only before update or delete or truncate on audit_entry execute function refuse_change();

-- The entry that records a release's sign-off, with the hash of each of its files.
alter table release add column audit_number bigint not null;

-- In a semi-automatic study, where the ruler put each landmark before any referee saw the beat.
alter table study add column calipers boolean not null default false;

create table caliper (
    beat_id  bigint not null references beat,
    landmark text   not null,
    time_ns  bigint not null,
    primary key (beat_id, landmark)
);
create trigger append_only before update or delete or truncate on caliper execute function refuse_change();

-- The programs whose marks a fourth round showed, and their median for each landmark that it asked for.
create table round_program (
    round_id bigint not null references round,
    name     text   not null,
    primary key (round_id, name)
);
create trigger append_only before update or delete or truncate on round_program execute function refuse_change();

create table program_median (
    beat_id  bigint not null references beat,
    landmark text   not null,
    time_ns  bigint not null,
    primary key (beat_id, landmark)
);
create trigger append_only before update or delete or truncate on program_median execute function refuse_change();
