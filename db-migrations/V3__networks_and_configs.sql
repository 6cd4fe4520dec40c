create table network (
    id         uuid primary key,
    -- The name and number of the newest revision.
    name       text not null,
    revision   integer not null check (revision >= 1),
    archived   boolean not null,
    created_at timestamptz not null,
    created_by text not null
);
create index network_newest_first on network (created_at, id);

create table network_revision (
    network_id         uuid not null references network,
    revision           integer not null check (revision >= 1),
    name               text not null,
    -- The network as Hubplan JSON, gzipped, and the SHA-256 of that JSON.
    content            bytea not null,
    content_hash       text not null,
    metric             text,
    terminal_count     integer not null,
    concentrator_count integer not null,
    link_count         integer,
    total_demand       double precision,
    total_capacity     double precision not null,
    created_at         timestamptz not null,
    created_by         text not null,
    primary key (network_id, revision)
);
-- It is compressed already.
alter table network_revision alter column content set storage external;
call make_append_only('network_revision');

create table config (
    name        text primary key,
    description text,
    solver      jsonb not null,
    built_in    boolean not null default false,
    archived    boolean not null default false,
    created_at  timestamptz not null default now(),
    created_by  text not null,
    updated_at  timestamptz not null default now()
);

create trigger never_deleted before delete or truncate on network for each statement execute function refuse_change();
create trigger never_deleted before delete or truncate on config for each statement execute function refuse_change();

insert into config (name, description, solver, built_in, created_by)
values ('quick', 'A first look: the default solver for 2 seconds.',
        '{"algorithm": "hybrid", "timeLimitSeconds": 2}', true, 'system'),
       ('standard', 'The default solver for 10 seconds.',
        '{"algorithm": "hybrid", "timeLimitSeconds": 10}', true, 'system'),
       ('thorough', 'For large or tight networks: the default solver for up to 10 minutes.',
        '{"algorithm": "hybrid", "timeLimitSeconds": 600}', true, 'system'),
       ('overnight', 'The default solver for up to 8 hours.',
        '{"algorithm": "hybrid", "timeLimitSeconds": 28800}', true, 'system'),
       ('greedy', 'The paper''s greedy algorithm, at every tradeoff from 0 to 1.',
        '{"algorithm": "greedy"}', true, 'system'),
       ('ga', 'The paper''s genetic algorithm for 10 seconds.',
        '{"algorithm": "ga", "timeLimitSeconds": 10}', true, 'system');
