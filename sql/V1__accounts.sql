-- People, and the secrets by which they prove who they are. Every secret is stored as a hash.

create table account (
    id            bigint generated always as identity primary key,
    username      text        not null,
    display_name  text        not null,
    password_hash text        not null,
    administrator boolean     not null,
    created_at    timestamptz not null
);
create unique index account_username on account (lower(username));
