-- An event's hash now covers a digest of its fields, and no longer the fields themselves. So a decision's file can show
-- that the chain runs through another network's event without showing the event. Earlier events keep their hashes.

create function hash_of_lines(variadic lines text[]) returns text language sql stable as $$
    select encode(sha256(convert_to(array_to_string(lines, e'\n', ''), 'UTF8')), 'hex')
$$;

-- Links an event into the chain during COMMIT. The chain's lock is thus the last that a transaction takes, which
-- rules out deadlocks, and it is never held while the database waits for a client, so a frozen node stalls nobody.
-- ChainLink repeats the formula. V11 says why scans are off.
create or replace function link_audit_event() returns trigger language plpgsql set enable_seqscan = off as $$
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
            hash_of_lines(
                head_hash,
                (head_sequence + 1)::text,
                hash_of_lines(head_hash, new.network_id::text),
                hash_of_lines(
                    head_hash,
                    (head_sequence + 1)::text,
                    to_char(moment at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"'),
                    new.actor,
                    new.action,
                    new.subject_id,
                    new.network_id::text,
                    new.content_kind,
                    new.content_part::text,
                    new.content_hash,
                    new.details)));
    return null;
end
$$;
