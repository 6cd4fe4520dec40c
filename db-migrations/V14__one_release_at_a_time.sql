-- An upgrade stops the old nodes first, so nothing is hidden from them any more.

drop trigger release_guard on run;
-- A run that has ended is never due, and a retry sets the time anew.
update run set due_at = nullif(hidden_due_at, 'epoch') where hidden_due_at is not null and state in ('queued', 'running');

drop trigger release_guard on schedule;
drop trigger release_guard on replay;
drop trigger note_release on config;
drop trigger note_release on schedule;
drop trigger note_release_of_change on schedule;
drop function guard_run_release, guard_firing_release, guard_replay_release, release_to_fire, note_release, require_release;

alter table run drop column needs_release, drop column hidden_due_at;
alter table schedule drop column stored_by_release;
alter table network_revision drop column stored_by_release;
alter table config drop column stored_by_release;
drop function node_release;
