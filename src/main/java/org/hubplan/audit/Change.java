package org.hubplan.audit;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a feature tells the {@link AuditTrail} about one change. */
public final class Change {
    final String action;
    final String subjectId;
    final Map<String, Object> details = new LinkedHashMap<>();

    @Nullable
    UUID networkId;

    @Nullable
    CoveredContent content;

    int part;

    private Change(String action, String subjectId) {
        this.action = action;
        this.subjectId = subjectId;
    }

    /**
     * @param action the subject's type and what happened to it, such as {@code run.submitted}
     * @param subjectId the subject's id, or its name where it has no id
     */
    public static Change of(String action, Object subjectId) {
        return new Change(action, subjectId.toString());
    }

    /** Puts the event on this network's timeline. */
    public Change onNetwork(UUID networkId) {
        this.networkId = networkId;
        return this;
    }

    /** Adds a small fact, written as JSON; null is left out. Every viewer can read it: never pass a secret. */
    public Change with(String name, @Nullable Object value) {
        if (value != null) {
            details.put(name, value);
        }
        return this;
    }

    /** Has the event vouch for the subject's one item of this content. */
    public Change covering(CoveredContent content) {
        return covering(content, 0);
    }

    /** Has the event vouch for one item, which is already persisted, is covered only once and never changes again. */
    public Change covering(CoveredContent content, int part) {
        this.content = content;
        this.part = part;
        return this;
    }
}
