-- audit_pending always looks empty to the planner, which would therefore scan it. But between two vacuums it holds a
-- dead row for each event, so on a busy server every commit would read thousands of them.
alter function link_audit_event() set enable_seqscan = off;
