-- One row for each time that a type or unit was below its required level. The scope is that of fleet.estimate.
create table fleet.alert (
    id bigint generated always as identity primary key,
    scope text not null,
    type text,
    unit text,
    raised_at timestamptz not null,
    raised json not null,
    -- Since when an open alert's figure has been back at its level.
    met_since timestamptz,
    ended_at timestamptz,
    ended json
);
create unique index on fleet.alert (scope) where ended_at is null;

-- The secret is kept as it is, because signing needs it.
create table fleet.webhook (
    id uuid primary key,
    url text not null,
    secret text not null,
    created_at timestamptz not null,
    created_by text not null
);

-- Written in the transaction that raises or ends an alert, so that no message is lost or made twice.
create table fleet.webhook_delivery (
    number bigint generated always as identity primary key,
    id uuid not null,
    webhook uuid not null references fleet.webhook on delete cascade,
    body text not null,
    created_at timestamptz not null,
    attempts integer not null default 0,
    -- Null once it is delivered or given up.
    due_at timestamptz,
    delivered_at timestamptz,
    problem text
);
create index on fleet.webhook_delivery (webhook, number) where due_at is not null;
