-- The consumer's latest estimates. The scope is 'fleet', 'type/KEY' or 'unit/KEY'.
create table fleet.estimate (
    scope text not null,
    name text not null,
    pace text not null,
    version bigint not null,
    position bigint not null,
    as_of timestamptz not null,
    value json not null,
    primary key (scope, name)
);

-- How far each consumer has come. An estimate that nothing changed since it was stored holds at this position too.
create table fleet.estimate_progress (
    pace text primary key,
    position bigint not null default 0,
    -- When every estimate of this pace last followed the clock.
    refreshed_at timestamptz,
    problem text
);
insert into fleet.estimate_progress (pace) values ('live'), ('refit');
