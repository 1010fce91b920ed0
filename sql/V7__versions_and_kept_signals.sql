-- Which versions measured an entry, and the signals from which it can be measured again.

-- The files of an entry of signals, with the rate, unit and columns that were given for them.
create table signal_upload (
    id      bigint generated always as identity primary key,
    rate_hz double precision,
    unit    text,
    columns jsonb not null
);
create trigger append_only before update or delete or truncate on signal_upload execute function refuse_change();

-- A file as it was sent, in parts numbered from 0, since it may be larger than one value can be.
create table signal_upload_part (
    upload_id bigint not null references signal_upload,
    file_name text   not null,
    number    int    not null,
    content   bytea  not null,
    primary key (upload_id, file_name, number)
);
create trigger append_only before update or delete or truncate on signal_upload_part execute function refuse_change();

-- The defaults fill the rows that exist, all of which Fiducia 0.1.0 measured.
alter table submission
    add column fiducia_version  text not null default '0.1.0',
    -- Null for a table, in which the ruler measures nothing.
    add column ruler_version    text,
    -- Null unless the entry's signals were kept.
    add column signal_upload_id bigint references signal_upload,
    -- The earlier measurement of the same entry, whose place on the leaderboard this row takes.
    add column replaces_id      bigint unique references submission;
alter table submission alter column fiducia_version drop default;

alter table submission disable trigger append_only;
update submission set ruler_version = '1' where kind <> 'table';
alter table submission enable trigger append_only;
alter table submission add check ((ruler_version is null) = (kind = 'table'));

alter table caliper add column ruler_version text not null default '1';
alter table caliper alter column ruler_version drop default;

-- The ruler's doubt about the QT between a beat's calipers, kept on the row of the T-end.
alter table caliper add column qt_doubt_ns bigint;
