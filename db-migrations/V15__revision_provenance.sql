-- How a revision's files were read, as JSON. It is text, since the audit record hashes its very bytes.
alter table network_revision add column provenance text;
