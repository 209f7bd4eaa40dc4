-- People who sign in. The key is the name in the one spelling that all its spellings share.
create table fleet.account (
    id uuid primary key,
    key text not null unique,
    name text not null,
    role text not null,
    unit text,
    password_hash text,
    created_at timestamptz not null
);

-- A cookie names one of these, so deleting the row signs that browser out on every node.
create table fleet.session (
    id uuid primary key,
    account uuid not null references fleet.account on delete cascade,
    by_link boolean not null,
    created_at timestamptz not null,
    expires_at timestamptz not null
);
create index on fleet.session (account);

-- Links and tokens are random secrets, of which only the SHA-256 hash is kept.
create table fleet.sign_in_link (
    hash bytea primary key,
    account uuid not null references fleet.account on delete cascade,
    expires_at timestamptz not null
);

create table fleet.token (
    id uuid primary key,
    hash bytea not null unique,
    name text not null,
    role text not null,
    unit text,
    created_at timestamptz not null,
    created_by text not null,
    expires_at timestamptz,
    revoked_at timestamptz
);

-- The keys that protect cookies and anti-forgery tokens, shared by all nodes.
create table fleet.data_protection_key (
    id bigint generated always as identity primary key,
    xml text not null
);
