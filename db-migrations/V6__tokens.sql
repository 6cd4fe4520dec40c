-- API tokens and the sign-ins of browsers. Only hashes of secrets are stored.

create table api_token (
    id          uuid primary key,
    name        text not null,
    role        text not null check (role in ('viewer', 'planner', 'admin')),
    secret_hash text not null unique,
    created_by  text not null,
    created_at  timestamptz not null,
    expires_at  timestamptz not null
);
create index api_token_newest on api_token (created_at, id);
call make_append_only('api_token');

create table api_token_revocation (
    token_id   uuid primary key references api_token,
    revoked_by text not null,
    revoked_at timestamptz not null
);
call make_append_only('api_token_revocation');

create table browser_session (
    secret_hash text primary key,
    actor       text not null,
    role        text not null check (role in ('viewer', 'planner', 'admin')),
    -- Null after company sign-in. Revoking the token ends the session.
    token_id    uuid references api_token,
    expires_at  timestamptz not null
);
