-- What the projection keeps. All of it can be worked out again from the events, with 'fleet rebuild'.

create table fleet.projection_state (
    only_row boolean primary key default true check (only_row),
    position bigint not null default 0,
    catalog_position bigint not null default 0,
    generation bigint not null default 1,
    advanced_at timestamptz not null default now()
);
insert into fleet.projection_state default values;

create table fleet.asset_record (
    key text primary key,
    position bigint not null,
    events bytea not null
);
create index asset_record_position on fleet.asset_record (position);
-- The events are packed already; compressing them again costs more time than it saves space.
alter table fleet.asset_record alter column events set storage external;

-- Times are in ticks of 100 ns, and reach only to each asset's last entry.
create table fleet.monthly_tally (
    type text not null,
    unit text not null,
    simulated boolean not null,
    month date not null,
    position bigint not null,
    up_ticks numeric not null,
    failed_ticks numeric not null,
    waiting_ticks numeric not null,
    maintenance_ticks numeric not null,
    check_ticks numeric not null,
    repair_ticks numeric not null,
    failures bigint not null,
    damages bigint not null,
    false_alarms bigint not null,
    restorations bigint not null,
    primary key (type, unit, simulated, month)
);
create index monthly_tally_position on fleet.monthly_tally (position);

-- Fails the batch if the tables changed after it read them, as they do in a rebuild.
create function fleet.advance_projection(seen_generation bigint, seen_position bigint, new_position bigint, new_catalog_position bigint)
returns void language plpgsql as $$
begin
    update fleet.projection_state
    set position = new_position, catalog_position = new_catalog_position, advanced_at = now()
    where generation = seen_generation and position = seen_position;
    if not found then
        raise exception 'The projection''s tables changed under this batch; it will be worked out again.';
    end if;
end
$$;

create function fleet.put_asset_records(keys text[], positions bigint[], packs bytea[])
returns void language plpgsql as $$
begin
    insert into fleet.asset_record select * from unnest(keys, positions, packs)
    on conflict (key) do update set position = excluded.position, events = excluded.events;
end
$$;

-- Each cell has ten amounts, in the order of the table's columns.
create function fleet.add_monthly_tallies(at_position bigint, types text[], units text[], marks boolean[], months date[], amounts numeric[])
returns void language plpgsql as $$
begin
    insert into fleet.monthly_tally as kept
    select cell.type, cell.unit, cell.simulated, cell.month, at_position, a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9], a[10]
    from unnest(types, units, marks, months) with ordinality as cell (type, unit, simulated, month, place)
    join (
        select (n - 1) / 10 + 1 as place, array_agg(amount order by n) as a
        from unnest(amounts) with ordinality as flat (amount, n)
        group by 1
    ) as grouped using (place)
    on conflict (type, unit, simulated, month) do update set
        position = excluded.position,
        up_ticks = kept.up_ticks + excluded.up_ticks,
        failed_ticks = kept.failed_ticks + excluded.failed_ticks,
        waiting_ticks = kept.waiting_ticks + excluded.waiting_ticks,
        maintenance_ticks = kept.maintenance_ticks + excluded.maintenance_ticks,
        check_ticks = kept.check_ticks + excluded.check_ticks,
        repair_ticks = kept.repair_ticks + excluded.repair_ticks,
        failures = kept.failures + excluded.failures,
        damages = kept.damages + excluded.damages,
        false_alarms = kept.false_alarms + excluded.false_alarms,
        restorations = kept.restorations + excluded.restorations;
end
$$;
