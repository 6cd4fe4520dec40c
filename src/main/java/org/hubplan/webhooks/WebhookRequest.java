package org.hubplan.webhooks;

import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Where to post, and on which events. Both are required.
 *
 * @param format without it, a new webhook posts the whole event and an existing one keeps its format
 */
@Schema(requiredProperties = {"url", "events"})
public record WebhookRequest(
        @Nullable String url, @Nullable List<@Nullable WebhookEvent> events, Webhook.@Nullable Format format) {}
