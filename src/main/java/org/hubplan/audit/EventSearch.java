package org.hubplan.audit;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.hubplan.http.Cursor;
import org.hubplan.http.Page;
import org.hubplan.http.PageQuery;
import org.jspecify.annotations.Nullable;

/** Reads audit events. */
@ApplicationScoped
public class EventSearch {
    private static final Pattern BRIEF_ID = Pattern.compile("(?i)(?:run |study )?([0-9a-f]{8})");

    private final DataSource database;
    private final Actors actors;

    EventSearch(DataSource database, Actors actors) {
        this.actors = actors;
        this.database = database;
    }

    /** Newest first, as the sender of the request may see them. */
    public Page<AuditEvent> search(EventFilter filter, PageQuery page) {
        boolean admin = actors.isAdmin();
        return newestFirst(conditions(filter), page).map(event -> event.shownTo(admin));
    }

    /** A network's events that have one of these actions, newest first. */
    public Page<AuditEvent> onNetwork(UUID networkId, List<String> actions, PageQuery page) {
        return newestFirst(
                new Conditions()
                        .and("network_id = ?", networkId)
                        .and("action = any(?)", actions.toArray(String[]::new)),
                page);
    }

    /** The events that vouch for a subject's content, oldest first. */
    public List<AuditEvent> covering(UUID subjectId, int part) {
        Conditions conditions =
                new Conditions().and("subject_id = ?", subjectId.toString()).and("content_part = ?", part);
        return select(conditions, "asc", Integer.MAX_VALUE);
    }

    /** The sequence of the chain's newest event; 0 while there is none. */
    public long lastSequence() {
        return select(new Conditions(), "desc", 1).stream()
                .mapToLong(AuditEvent::sequence)
                .sum();
    }

    /** The first events that follow this one in the chain. */
    public List<AuditEvent> oldestAfter(long sequence, EventFilter filter, int limit) {
        return select(conditions(filter).and("sequence > ?", sequence), "asc", limit);
    }

    private Page<AuditEvent> newestFirst(Conditions conditions, PageQuery page) {
        page.after().ifPresent(cursor -> conditions.and("sequence < ?", cursor.number(0)));
        return Page.of(
                select(conditions, "desc", page.limit() + 1), page.limit(), event -> Cursor.of(event.sequence()));
    }

    private static Conditions conditions(EventFilter filter) {
        String action = filter.action();
        return new Conditions()
                .and("network_id = ?", filter.networkId())
                .about(filter.subjectId())
                .and("actor = any(?)", actors(filter.actor()))
                .and(action != null && action.contains(".") ? "action = ?" : "split_part(action, '.', 1) = ?", action)
                .and("occurred_at >= ?", filter.from())
                .and("occurred_at < ?", filter.to());
    }

    /** A name finds its holder too where the record says how they came: as "token:maria", for one. */
    private static String @Nullable [] actors(@Nullable String name) {
        return name == null || name.isBlank()
                ? null
                : Stream.of("", "token:", "oidc:", "schedule:")
                        .map(kind -> kind + name)
                        .toArray(String[]::new);
    }

    private List<AuditEvent> select(Conditions conditions, String direction, int limit) {
        String sql = AuditEvent.SELECT + conditions.sql + " order by sequence " + direction + " limit " + limit;
        try (Connection connection = database.getConnection();
                PreparedStatement select = connection.prepareStatement(sql)) {
            for (int index = 0; index < conditions.values.size(); index++) {
                select.setObject(index + 1, conditions.values.get(index));
            }
            List<AuditEvent> events = new ArrayList<>();
            try (ResultSet rows = select.executeQuery()) {
                while (rows.next()) {
                    events.add(AuditEvent.read(rows));
                }
            }
            return events;
        } catch (SQLException failure) {
            throw new PersistenceException("The audit record could not be read.", failure);
        }
    }

    private static final class Conditions {
        final StringJoiner sql = new StringJoiner(" and ", " where ", "").setEmptyValue("");
        final List<Object> values = new ArrayList<>();

        /** Pages show the first eight digits of an id. A range finds those by the index, as a pattern would not. */
        Conditions about(@Nullable String subject) {
            Matcher brief = BRIEF_ID.matcher(Objects.toString(subject, ""));
            if (!brief.matches()) {
                return and("subject_id = ?", subject);
            }
            String start = brief.group(1).toLowerCase(Locale.ROOT);
            sql.add("(subject_id = ? or subject_id between ? and ?)");
            values.addAll(List.of(brief.group(), start + "-0000", start + "-ffff-ffff-ffff-ffffffffffff"));
            return this;
        }

        Conditions and(String condition, @Nullable Object value) {
            if (value != null && !(value instanceof String text && text.isBlank())) {
                sql.add(condition);
                values.add(value instanceof Instant time ? time.atOffset(ZoneOffset.UTC) : value);
            }
            return this;
        }
    }
}
