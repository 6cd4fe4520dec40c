package org.hubplan.audit;

import com.fasterxml.jackson.annotation.JsonRawValue;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * One link of the chain.
 *
 * @param sequence counts from 1 without gaps, in the order of commits
 * @param details a JSON object, as the text that was hashed
 */
public record AuditEvent(
        long sequence,
        Instant occurredAt,
        String actor,
        String action,
        String subjectId,
        @Nullable UUID networkId,
        @Nullable String contentKind,
        @Nullable Integer contentPart,
        @Nullable String contentHash,

        @JsonRawValue @Schema(type = SchemaType.OBJECT, additionalProperties = Schema.True.class)
        String details,

        String previousHash,
        String hash) {

    /** The previous hash of the first event, and so the head of an empty chain. */
    static final String ORIGIN = "0".repeat(64);

    private static final String NO_DETAILS = "{}";

    static final String SELECT = """
            select sequence, occurred_at, actor, action, subject_id, network_id,
                   content_kind, content_part, content_hash, details, previous_hash, hash
            from audit_event""";

    private static final DateTimeFormatter MICROSECONDS = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSSSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    /** Reads the current row of {@link #SELECT}. */
    static AuditEvent read(ResultSet row) throws SQLException {
        return new AuditEvent(
                row.getLong(1),
                row.getObject(2, OffsetDateTime.class).toInstant(),
                row.getString(3),
                row.getString(4),
                row.getString(5),
                row.getObject(6, UUID.class),
                row.getString(7),
                row.getObject(8, Integer.class),
                row.getString(9),
                row.getString(10),
                row.getString(11),
                row.getString(12));
    }

    /** Up to 1.1.0, a token's events named its holder and its expiry. */
    public boolean namesTokenHolder() {
        return action.startsWith("token.") && !details.equals(NO_DETAILS);
    }

    AuditEvent shownTo(boolean admin) {
        return admin || !namesTokenHolder()
                ? this
                : new AuditEvent(
                        sequence,
                        occurredAt,
                        actor,
                        action,
                        subjectId,
                        networkId,
                        contentKind,
                        contentPart,
                        contentHash,
                        NO_DETAILS,
                        previousHash,
                        hash);
    }

    public ChainLink link() {
        return ChainLink.of(previousHash, sequence, Objects.toString(networkId, null), digest());
    }

    private String digest() {
        return Sha256.of(String.join(
                "\n",
                previousHash,
                Long.toString(sequence),
                hashedTime(),
                actor,
                action,
                subjectId,
                Objects.toString(networkId, ""),
                Objects.toString(contentKind, ""),
                Objects.toString(contentPart, ""),
                Objects.toString(contentHash, ""),
                details));
    }

    public String hashedTime() {
        return MICROSECONDS.format(occurredAt);
    }
}
