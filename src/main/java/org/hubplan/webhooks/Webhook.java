package org.hubplan.webhooks;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/**
 * A receiver of events, without its secret.
 *
 * @param hostListed whether the node that answers may call this URL
 * @param pending deliveries that wait for a try
 * @param failed deliveries that were given up
 */
public record Webhook(
        UUID id,
        String url,
        List<WebhookEvent> events,
        Format format,
        State state,
        boolean hostListed,
        long pending,
        long failed,
        String createdBy,
        Instant createdAt) {

    /** What is posted: the event with its data, or only its sentence, as chat tools want it. */
    @Schema(name = "WebhookFormat")
    public enum Format {
        EVENT,
        TEXT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Only an active webhook is owed new events, and only to it is anything sent. */
    @Schema(name = "WebhookState")
    public enum State {
        ACTIVE,
        PAUSED,
        ARCHIVED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The part of the URL that is safe to show: the path of a chat tool's hook is its password. */
    public String host() {
        return URI.create(url).getAuthority();
    }
}
