-- The audit record: a hash chain of events, and the guard for everything that must never change.

create function refuse_change() returns trigger language plpgsql as $$
begin
    raise exception '% on % refused: its rows are part of the audit record and never change', tg_op, tg_table_name
        using errcode = 'restrict_violation';
end
$$;

-- Makes a table refuse UPDATE, DELETE and TRUNCATE.
create procedure make_append_only(guarded regclass) language plpgsql as $$
begin
    execute format(
        'create trigger append_only before update or delete or truncate on %s'
            ' for each statement execute function refuse_change()',
        guarded);
end
$$;

create table audit_event (
    sequence      bigint primary key,
    occurred_at   timestamptz not null,
    actor         text not null,
    action        text not null,
    subject_id    text not null,
    network_id    uuid,
    content_kind  text,
    content_part  integer,
    content_hash  text,
    -- JSON, kept as the text that was hashed.
    details       text not null,
    previous_hash text not null,
    hash          text not null,
    -- The hash joins the fields with line feeds, so only the last may hold one.
    constraint audit_event_single_lines
        check (strpos(concat(actor, action, subject_id, content_kind, content_hash), e'\n') = 0),
    constraint audit_event_whole_content check (num_nulls(content_kind, content_part, content_hash) in (0, 3))
);
create index audit_event_subject on audit_event (subject_id, sequence);
create index audit_event_network on audit_event (network_id, sequence) where network_id is not null;
create index audit_event_actor on audit_event (actor, sequence);
create index audit_event_action on audit_event (action, sequence);
create index audit_event_time on audit_event (occurred_at);
create unique index audit_event_content on audit_event (content_kind, subject_id, content_part)
    where content_kind is not null;
call make_append_only('audit_event');

-- An event waits here until its transaction commits, so no other transaction ever sees a row.
create table audit_pending (
    id           uuid primary key default gen_random_uuid(),
    actor        text not null,
    action       text not null,
    subject_id   text not null,
    network_id   uuid,
    content_kind text,
    content_part integer,
    content_hash text,
    details      text not null
);

-- Links an event into the chain during COMMIT. The chain's lock is thus the last that a transaction takes, which
-- rules out deadlocks, and it is never held while the database waits for a client, so a frozen node stalls nobody.
-- AuditEvent.computeHash repeats the formula.
create function link_audit_event() returns trigger language plpgsql as $$
declare
    head_sequence bigint;
    head_hash     text;
    moment        timestamptz;
begin
    delete from audit_pending where id = new.id;
    perform pg_advisory_xact_lock('audit_event'::regclass::oid::integer, 0);
    select sequence, hash into head_sequence, head_hash from audit_event order by sequence desc limit 1;
    if not found then
        head_sequence := 0;
        head_hash := repeat('0', 64);
    end if;
    moment := clock_timestamp();
    insert into audit_event
    values (head_sequence + 1, moment, new.actor, new.action, new.subject_id, new.network_id,
            new.content_kind, new.content_part, new.content_hash, new.details, head_hash,
            encode(sha256(convert_to(concat_ws(e'\n',
                head_hash,
                head_sequence + 1,
                to_char(moment at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"'),
                new.actor,
                new.action,
                new.subject_id,
                coalesce(new.network_id::text, ''),
                coalesce(new.content_kind, ''),
                coalesce(new.content_part::text, ''),
                coalesce(new.content_hash, ''),
                new.details), 'UTF8')), 'hex'));
    return null;
end
$$;

create constraint trigger link_at_commit after insert on audit_pending
    deferrable initially deferred for each row execute function link_audit_event();
