package org.hubplan.webhooks;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;
import org.hubplan.audit.Change;
import org.hubplan.http.NotFoundProblem;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "webhook")
class WebhookEntity extends PanacheEntityBase {
    @Id
    UUID id;

    String url;
    String[] events;
    String format;

    @Nullable
    String secret;

    String state;
    String origin;

    @Nullable
    Instant quietUntil;

    /** Failed calls in a row. */
    int failures;

    @Nullable
    Instant failingSince;

    String createdBy;
    Instant createdAt;

    static WebhookEntity require(UUID id) {
        return select(id, "");
    }

    /** Comes before any lock on one of its deliveries, and holds up no event that is being recorded. */
    static WebhookEntity lock(UUID id) {
        return select(id, " for no key update");
    }

    private static WebhookEntity select(UUID id, String lock) {
        return getSession()
                .createNativeQuery("select * from webhook where id = ?1" + lock, WebhookEntity.class)
                .setParameter(1, id)
                .uniqueResultOptional()
                .orElseThrow(() -> new NotFoundProblem("There is no webhook " + id + "."));
    }

    Webhook.State state() {
        return Webhook.State.valueOf(state.toUpperCase(Locale.ROOT));
    }

    Webhook.Format format() {
        return Webhook.Format.valueOf(format.toUpperCase(Locale.ROOT));
    }

    /** Gives the receiver a fresh start. */
    void forgetFailures() {
        failures = 0;
        failingSince = null;
        quietUntil = null;
    }

    List<WebhookEvent> events() {
        return Stream.of(events).map(WebhookEvent::named).toList();
    }

    /** Every viewer reads the audit record, so of the URL it gets only the host. */
    Change change(String what) {
        return Change.of("webhook." + what, id).with("host", URI.create(url).getAuthority());
    }
}
