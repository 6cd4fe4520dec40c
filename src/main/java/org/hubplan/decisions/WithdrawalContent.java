package org.hubplan.decisions;

import jakarta.inject.Singleton;
import org.hubplan.audit.CoveredContent;

/** Has the audit chain vouch for every column of a withdrawal. */
@Singleton
final class WithdrawalContent implements CoveredContent {
    @Override
    public String kind() {
        return "withdrawal";
    }

    @Override
    public String query() {
        return """
                select decision_id as id, 0 as part, 0 as position, reason, withdrawn_by, withdrawn_at
                from decision_withdrawal""";
    }
}
