package org.hubplan.webhooks;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.net.URI;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hubplan.audit.Actors;
import org.hubplan.audit.AuditTrail;
import org.hubplan.http.ConflictProblem;
import org.hubplan.http.Cursor;
import org.hubplan.http.Page;
import org.hubplan.http.PageQuery;
import org.hubplan.model.InputErrors;
import org.jspecify.annotations.Nullable;

/** Stores, changes and lists webhooks. */
@ApplicationScoped
@Transactional
public class WebhookService {
    private final ListedHosts hosts;
    private final AuditTrail audit;
    private final Actors actors;
    private final Clock clock;

    WebhookService(ListedHosts hosts, AuditTrail audit, Actors actors, Clock clock) {
        this.hosts = hosts;
        this.audit = audit;
        this.actors = actors;
        this.clock = clock;
    }

    /** What this node may call. */
    public List<String> listedHosts() {
        return hosts.entries();
    }

    /** @param reachedAt the address of this request, to which links lead if there is no public URL */
    public CreatedWebhook create(WebhookRequest request, URI reachedAt) {
        WebhookEntity webhook = new WebhookEntity();
        webhook.format = Webhook.Format.EVENT.toString();
        define(webhook, request, reachedAt);
        String secret = Signatures.newSecret();
        webhook.id = UUID.randomUUID();
        webhook.secret = secret;
        webhook.state = Webhook.State.ACTIVE.toString();
        webhook.createdBy = actors.current();
        webhook.createdAt = clock.instant().truncatedTo(ChronoUnit.MICROS);
        webhook.persist();
        audit.record(webhook.change("created").with("events", webhook.events));
        return new CreatedWebhook(webhook.id, webhook.url, webhook.events(), webhook.state(), secret);
    }

    /** Keeps the secret. What is pending goes to the new URL. */
    public Webhook replace(UUID id, WebhookRequest request, URI reachedAt) {
        WebhookEntity webhook = lockUnlessArchived(id);
        define(webhook, request, reachedAt);
        audit.record(webhook.change("changed").with("events", webhook.events));
        return describe(webhook);
    }

    /** Archiving is for good: it erases the secret and gives up what is pending. */
    public Webhook setState(UUID id, Webhook.State state) {
        WebhookEntity webhook = state == Webhook.State.ARCHIVED ? WebhookEntity.lock(id) : lockUnlessArchived(id);
        if (webhook.state() != state) {
            webhook.state = state.toString();
            webhook.forgetFailures();
            if (state == Webhook.State.ARCHIVED) {
                webhook.secret = null;
                DeliveryEntity.update("state = 'failed', dueAt = null where webhookId = ?1 and state = 'pending'", id);
            }
            audit.record(webhook.change(state == Webhook.State.ACTIVE ? "resumed" : state.toString()));
        }
        return describe(webhook);
    }

    public Webhook get(UUID id) {
        return describe(WebhookEntity.require(id));
    }

    /** Newest first: the archived, or else the others. */
    public Page<Webhook> list(boolean archived, PageQuery page) {
        StringBuilder where = new StringBuilder(archived ? "state = 'archived'" : "state <> 'archived'");
        Map<String, Object> values = new HashMap<>();
        page.after().ifPresent(last -> {
            where.append(" and (createdAt, id) < (:time, :id)");
            values.putAll(Map.of("time", last.instant(0), "id", last.uuid(1)));
        });
        List<WebhookEntity> rows = WebhookEntity.find(where + " order by createdAt desc, id desc", values)
                .range(0, page.limit())
                .list();
        return Page.of(rows, page.limit(), webhook -> Cursor.of(webhook.createdAt, webhook.id))
                .map(this::describe);
    }

    private static WebhookEntity lockUnlessArchived(UUID id) {
        WebhookEntity webhook = WebhookEntity.lock(id);
        if (webhook.state() == Webhook.State.ARCHIVED) {
            throw new ConflictProblem("Webhook " + id + " is archived, and its secret is erased. Add a new webhook.");
        }
        return webhook;
    }

    private void define(WebhookEntity webhook, WebhookRequest request, URI reachedAt) {
        InputErrors errors = new InputErrors();
        String url = Objects.requireNonNullElse(request.url(), "").strip();
        hosts.objection(url).ifPresent(objection -> errors.add("url", objection));
        List<@Nullable WebhookEvent> events = request.events() == null ? new ArrayList<>() : request.events();
        if (events.isEmpty() || events.stream().anyMatch(Objects::isNull)) {
            errors.add(
                    "events",
                    "must name one or more of "
                            + Stream.of(WebhookEvent.values())
                                    .map(WebhookEvent::toString)
                                    .collect(Collectors.joining(", ")));
        }
        errors.throwIfAny();
        webhook.url = url;
        webhook.format = Objects.toString(request.format(), webhook.format);
        webhook.events = events.stream().map(String::valueOf).distinct().toArray(String[]::new);
        webhook.origin = reachedAt.getScheme() + "://" + reachedAt.getRawAuthority();
        webhook.forgetFailures();
    }

    private Webhook describe(WebhookEntity webhook) {
        return new Webhook(
                webhook.id,
                webhook.url,
                webhook.events(),
                webhook.format(),
                webhook.state(),
                hosts.allows(webhook.url),
                DeliveryEntity.count("webhookId = ?1 and state = 'pending'", webhook.id),
                DeliveryEntity.count("webhookId = ?1 and state = 'failed'", webhook.id),
                webhook.createdBy,
                webhook.createdAt);
    }
}
