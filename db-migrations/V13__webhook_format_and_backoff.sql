alter table webhook
    add column format text not null default 'event' check (format in ('event', 'text')),
    -- Failed calls in a row, whichever deliveries they carried, and when the first of them was.
    add column failures integer not null default 0,
    add column failing_since timestamptz;

alter table webhook_attempt
    drop constraint webhook_attempt_delivery_id_fkey,
    add foreign key (delivery_id) references webhook_delivery on delete cascade;
