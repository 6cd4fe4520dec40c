-- Decisions and their withdrawals, and replays of runs.

create table decision (
    id         uuid primary key,
    network_id uuid not null,
    -- Counts a network's decisions from 1.
    number     integer not null check (number >= 1),
    revision   integer not null,
    run_id     uuid not null,
    rank       integer not null,
    cost       numeric not null,
    rationale  text not null,
    -- The decision that was in force until this one. No two can supersede the same.
    supersedes uuid unique references decision,
    decided_by text not null,
    decided_at timestamptz not null,
    unique (network_id, number),
    foreign key (network_id, revision) references network_revision,
    foreign key (run_id, rank) references alternative
);
create index decision_history on decision (decided_at, id);
create index decision_by_run on decision (run_id);
call make_append_only('decision');

create table decision_withdrawal (
    decision_id  uuid primary key references decision,
    reason       text not null,
    withdrawn_by text not null,
    withdrawn_at timestamptz not null
);
call make_append_only('decision_withdrawal');

create table replay (
    id           uuid primary key,
    run_id       uuid not null references run_result,
    state        text not null check (state in ('queued', 'running', 'succeeded', 'failed', 'cancelled')),
    -- Counts every start. Fences a worker's writes.
    claim        integer not null,
    crashes      integer not null,
    requested_by text not null,
    requested_at timestamptz not null,
    finished_at  timestamptz,
    failure      text,
    -- JSON.
    report       text,
    constraint replay_finished_when_ended check ((state in ('queued', 'running')) = (finished_at is null)),
    constraint replay_failed_with_cause check ((state = 'failed') = (failure is not null)),
    constraint replay_succeeded_with_report check ((state = 'succeeded') = (report is not null))
);
create index replay_by_run on replay (run_id, requested_at, id);
create unique index replay_one_open on replay (run_id) where finished_at is null;

create trigger ended_for_good before update on replay
    for each row when (old.finished_at is not null) execute function refuse_change();
create trigger never_deleted before delete or truncate on replay for each statement execute function refuse_change();
