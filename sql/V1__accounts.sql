-- People, and the secrets by which they prove who they are. Every secret is stored as a hash.

create table account (
    id                  bigint generated always as identity primary key,
    username            text        not null unique check (username = lower(username)),
    display_name        text        not null,
    -- With single sign-on it only signs releases off, and is empty until it is needed.
    password_hash       text check (password_hash is not null or provider_subject is not null),
    administrator       boolean     not null,
    -- Made by the demo, with a password that lies in a file. A real server refuses a database that has one.
    demo                boolean     not null default false,
    created_at          timestamptz not null,
    disabled_at         timestamptz,
    -- A session lasts only while this is what it was when the session began.
    session_generation  int         not null default 0,
    -- Who this is at the single sign-on provider.
    provider_issuer     text,
    provider_subject    text check ((provider_subject is null) = (provider_issuer is null)),
    unique (provider_issuer, provider_subject)
);

-- Passwords tried since the last right one, for unknown usernames too. People type passwords there, hence the hash.
create table password_attempt (
    username_hash text primary key,
    attempts      int         not null,
    last_at       timestamptz not null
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
