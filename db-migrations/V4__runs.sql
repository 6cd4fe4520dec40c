-- Runs with their state machine and results, and the studies and schedules that submit them.
-- Documents are JSON kept as text: jsonb would reorder them, and refuses some strings that JSON allows.

create table schedule (
    id            uuid primary key,
    network_id    uuid not null references network,
    name          text not null,
    cron          text not null,
    time_zone     text not null,
    run_request   text,
    study_request text,
    state         text not null check (state in ('active', 'paused', 'archived')),
    next_fire_at  timestamptz,
    last_fired_at timestamptz,
    last_run_id   uuid,
    last_study_id uuid,
    last_failure  text,
    created_by    text not null,
    created_at    timestamptz not null,
    constraint schedule_submits_one_thing check (num_nonnulls(run_request, study_request) = 1),
    constraint schedule_fires_only_when_active check (state = 'active' or next_fire_at is null)
);

create table study (
    id           uuid primary key,
    network_id   uuid not null,
    revision     integer not null,
    name         text,
    request      text not null,
    schedule_id  uuid references schedule,
    submitted_by text not null,
    created_at   timestamptz not null,
    foreign key (network_id, revision) references network_revision
);
create index study_history on study (created_at, id);
create index study_by_network on study (network_id, created_at, id);
call make_append_only('study');

create table run (
    -- The request, which never changes.
    id                uuid primary key,
    network_id        uuid not null,
    revision          integer not null,
    name              text,
    tags              text[] not null,
    config            text,
    algorithm         text not null,
    solver            text not null,
    alternatives      text not null,
    rules             text not null,
    current_from_run  uuid,
    current_from_rank integer,
    start_from_run    uuid,
    start_from_rank   integer,
    priority          integer not null,
    not_before        timestamptz,
    study_id          uuid references study,
    scenario          text,
    schedule_id       uuid references schedule,
    submitted_by      text not null,
    created_at        timestamptz not null,

    -- Its way through the queue.
    state             text not null check (state in ('queued', 'running', 'succeeded', 'failed', 'cancelled')),
    queued_at         timestamptz not null,
    -- No worker takes the run before this: not_before, or a pause after a crash.
    due_at            timestamptz,
    attempt           integer not null default 0,
    -- Counts every start, also one that goes on with the same attempt after a hand-back. Fences a worker's writes.
    claim             integer not null default 0,
    -- Quartz's record of the job that holds the run. Quartz deletes it when the job ends or its node is found dead.
    firing            text,
    crashes           integer not null default 0,
    cancel_requested  boolean not null default false,
    failure           text,
    started_at        timestamptz,
    reported_at       timestamptz,
    finished_at       timestamptz,

    -- What came of it: the checkpoint's figures until there is a result.
    outcome           text check (outcome in ('optimal', 'feasible', 'infeasible', 'unknown')),
    cost              numeric,
    lower_bound       numeric,
    gap_percent       double precision,
    moves             integer,
    alternative_count integer not null default 0,
    solve_seconds     double precision not null default 0,
    threads           integer,
    work              bigint,
    resumed           boolean not null default false,
    product_version   text,
    solver_version    text,

    foreign key (network_id, revision) references network_revision,
    constraint run_whole_current_from check ((current_from_run is null) = (current_from_rank is null)),
    constraint run_whole_start_from check ((start_from_run is null) = (start_from_rank is null)),
    constraint run_held_while_running check ((state = 'running') = (firing is not null)),
    constraint run_finished_when_ended check ((state in ('queued', 'running')) = (finished_at is null)),
    constraint run_failed_with_cause check ((state = 'failed') = (failure is not null)),
    constraint run_succeeded_with_outcome check (state <> 'succeeded' or outcome is not null),
    constraint run_outcome_only_at_end check (state in ('succeeded', 'cancelled') or outcome is null)
);
create index run_queue on run (priority desc, created_at, id) where state = 'queued';
create index run_history on run (created_at, id);
create index run_by_network on run (network_id, created_at, id);
create index run_by_state on run (state, created_at, id);
create index run_by_outcome on run (outcome, created_at, id) where outcome is not null;
create index run_by_algorithm on run (algorithm, created_at, id);
create index run_by_study on run (study_id, created_at, id) where study_id is not null;
create index run_by_schedule on run (schedule_id, created_at, id) where schedule_id is not null;
create index run_by_scenario on run (network_id, revision, md5(rules)) where alternative_count > 0;
create index run_by_tag on run using gin (tags) with (fastupdate = off);

-- Search by name works without this index, only slower, so a server that withholds the extension is no obstacle.
do $$
begin
    create extension if not exists pg_trgm;
    create index run_by_name on run using gin (name gin_trgm_ops) with (fastupdate = off) where name is not null;
exception when insufficient_privilege or undefined_file or undefined_object or feature_not_supported then
    raise notice 'The pg_trgm extension is not available: searching runs by name will use no index.';
end
$$;

create table run_attempt (
    run_id     uuid not null references run,
    claim      integer not null,
    attempt    integer not null,
    node       text not null,
    started_at timestamptz not null,
    ended_at   timestamptz,
    ending     text check (ending in ('finished', 'cancelled', 'handed-back', 'crashed')),
    cause      text,
    primary key (run_id, claim),
    constraint run_attempt_whole_ending check ((ended_at is null) = (ending is null))
);
create unique index run_attempt_one_open on run_attempt (run_id) where ending is null;

-- The cost-and-bound curve.
create table run_progress (
    run_id      uuid not null references run,
    position    integer not null,
    seconds     double precision not null,
    cost        numeric,
    lower_bound numeric,
    primary key (run_id, position)
);

-- The best that an unfinished run has found.
create table run_checkpoint (
    run_id   uuid primary key references run,
    findings text not null,
    plans    bytea not null
);

create table run_result (
    run_id       uuid primary key references run,
    summary      text not null,
    partial_plan bytea
);
call make_append_only('run_result');

create table alternative (
    run_id                   uuid not null references run_result,
    rank                     integer not null check (rank >= 1),
    cost                     numeric not null,
    extra_cost               numeric not null,
    extra_percent            double precision,
    difference               integer not null,
    moves                    integer not null,
    concentrators_used       integer not null,
    peak_utilisation_percent double precision not null,
    longest_link             numeric not null,
    -- One byte for the width, then each terminal's concentrator, counted from 1, in that many bytes.
    plan                     bytea not null,
    primary key (run_id, rank)
);
call make_append_only('alternative');

-- What a submission with an Idempotency-Key header created.
create table submission_key (
    actor        text not null,
    key          text not null,
    request_hash text not null,
    subject_id   uuid not null,
    primary key (actor, key)
);

create function check_run_change() returns trigger language plpgsql as $$
declare
    starts boolean := old.state = 'queued' and new.state = 'running';
    fault  text;
begin
    if old.state in ('succeeded', 'cancelled') then
        fault := 'it has ended for good';
    elsif new.state <> old.state and (old.state, new.state) not in (
            ('queued', 'running'), ('queued', 'cancelled'),
            ('running', 'queued'), ('running', 'succeeded'), ('running', 'failed'), ('running', 'cancelled'),
            ('failed', 'queued')) then
        fault := 'the state machine has no such step';
    elsif new.claim <> old.claim + starts::integer or new.attempt not in (old.attempt, old.attempt + starts::integer) then
        fault := 'only a start takes the next claim and attempt';
    elsif (new.outcome is not null) <> exists (select from run_result where run_id = new.id) then
        fault := 'a result is stored together with the end of its run';
    else
        return new;
    end if;
    raise exception 'Run % cannot go from % to %: %.', old.id, old.state, new.state, fault
        using errcode = 'check_violation';
end
$$;

create trigger state_machine before update on run for each row execute function check_run_change();

create trigger fixed_request
    before update of id, network_id, revision, name, tags, config, algorithm, solver, alternatives, rules,
        current_from_run, current_from_rank, start_from_run, start_from_rank, priority, not_before, study_id,
        scenario, schedule_id, submitted_by, created_at
        or delete or truncate
    on run for each statement execute function refuse_change();
