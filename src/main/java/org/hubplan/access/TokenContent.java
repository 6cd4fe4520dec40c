package org.hubplan.access;

import jakarta.enterprise.context.ApplicationScoped;
import org.hubplan.audit.CoveredContent;

/** Puts tokens (part 0) and their revocations (part 1) under the chain, so that access granted by SQL shows. */
@ApplicationScoped
class TokenContent implements CoveredContent {
    static final int REVOCATION = 1;

    @Override
    public String kind() {
        return "token";
    }

    @Override
    public String query() {
        return """
                select id, 0 as part, 0 as position, created_by, created_at, name, role, secret_hash, expires_at
                from api_token
                union all
                select token_id, 1, 0, revoked_by, revoked_at, null, null, null, null
                from api_token_revocation""";
    }
}
