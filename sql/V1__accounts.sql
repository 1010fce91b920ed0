-- People, and the secrets by which they prove who they are. Every secret is stored as a hash.

create table account (
    id            bigint generated always as identity primary key,
    username      text        not null unique check (username = lower(username)),
    display_name  text        not null,
    password_hash text        not null,
    administrator boolean     not null,
    -- Made by the demo, with a password that lies in a file. A real server refuses a database that has one.
    demo          boolean     not null default false,
    created_at    timestamptz not null
);

create table api_token (
    id          bigint generated always as identity primary key,
    account_id  bigint      not null references account,
    label       text        not null,
    secret_hash text        not null unique,
    created_at  timestamptz not null,
    revoked_at  timestamptz
);

-- A link that works once: it makes the first administrator, makes an invited account, or resets a password.
create table account_link (
    id          bigint generated always as identity primary key,
    purpose     text        not null check (purpose in ('setup', 'invitation', 'reset')),
    secret_hash text        not null unique,
    account_id  bigint references account check ((account_id is not null) = (purpose = 'reset')),
    expires_at  timestamptz not null,
    used_at     timestamptz
);
