package org.hubplan.web.webhooks;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.hubplan.access.Roles;
import org.hubplan.http.PageQuery;
import org.hubplan.web.page.Fields;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.Once;
import org.hubplan.web.page.PageRoutes;
import org.hubplan.web.page.Visit;
import org.hubplan.webhooks.CreatedWebhook;
import org.hubplan.webhooks.Delivery;
import org.hubplan.webhooks.DeliveryLog;
import org.hubplan.webhooks.Webhook;
import org.hubplan.webhooks.WebhookEvent;
import org.hubplan.webhooks.WebhookRequest;
import org.hubplan.webhooks.WebhookService;
import org.jspecify.annotations.Nullable;

@PageRoutes
@Path("/webhooks")
@RolesAllowed(Roles.ADMIN)
class WebhookPages {
    private final Visit visit;
    private final WebhookService webhooks;
    private final DeliveryLog deliveries;
    private final Once once;

    WebhookPages(Visit visit, WebhookService webhooks, DeliveryLog deliveries, Once once) {
        this.once = once;
        this.visit = visit;
        this.webhooks = webhooks;
        this.deliveries = deliveries;
    }

    @GET
    public Response list() {
        return listPage(null).ok();
    }

    /** Answers with the page itself, because the secret must not pass through an address. */
    @POST
    public Response create(@Context UriInfo address) {
        return visit.form()
                .submit(
                        () -> {
                            Optional<CreatedWebhook> created =
                                    once.carryOut(() -> webhooks.create(request(), address.getBaseUri()));
                            visit.form().clear();
                            return created.map(webhook -> listPage(webhook).ok())
                                    .orElseGet(() -> Html.redirect("/webhooks?repeated=true"));
                        },
                        () -> listPage(null));
    }

    @GET
    @Path("{id}")
    public Response show(@PathParam("id") UUID id) {
        Webhook webhook = webhooks.get(id);
        if (!visit.form().uses("url events")) {
            visit.form().add("url", webhook.url());
            visit.form().add("format", webhook.format());
            webhook.events().forEach(event -> visit.form().add("events", event));
        }
        return page(webhook).ok();
    }

    @POST
    @Path("{id}")
    public Response replace(@PathParam("id") UUID id, @Context UriInfo address) {
        return visit.form()
                .submit(
                        () -> backTo(webhooks.replace(id, request(), address.getBaseUri())
                                .id()),
                        () -> page(webhooks.get(id)));
    }

    @POST
    @Path("{id}/pause")
    public Response pause(@PathParam("id") UUID id) {
        return backTo(webhooks.setState(id, Webhook.State.PAUSED).id());
    }

    @POST
    @Path("{id}/resume")
    public Response resume(@PathParam("id") UUID id) {
        return backTo(webhooks.setState(id, Webhook.State.ACTIVE).id());
    }

    @POST
    @Path("{id}/archive")
    public Response archive(@PathParam("id") UUID id) {
        return backTo(webhooks.setState(id, Webhook.State.ARCHIVED).id());
    }

    @POST
    @Path("{id}/deliveries/{deliveryId}/resend")
    public Response resend(@PathParam("id") UUID id, @PathParam("deliveryId") UUID deliveryId) {
        return backTo(deliveries.resend(id, deliveryId).webhookId());
    }

    private WebhookRequest request() {
        List<@Nullable WebhookEvent> events = new ArrayList<>();
        for (WebhookEvent event : WebhookEvent.values()) {
            if (visit.form().has("events", event)) {
                events.add(event);
            }
        }
        Fields fields = visit.fields();
        WebhookRequest request =
                new WebhookRequest(fields.text("url"), events, fields.choice("format", Webhook.Format.class));
        fields.throwIfAny();
        return request;
    }

    private Html listPage(@Nullable CreatedWebhook created) {
        boolean archived = visit.form().has("archived", true);
        return visit.page("webhooks/list")
                .with("created", created)
                .with("archived", archived)
                .with("hosts", String.join(", ", webhooks.listedHosts()))
                .with(
                        "webhooks",
                        webhooks.list(
                                archived, PageQuery.of(null, visit.fields().text("cursor"))));
    }

    private Html page(Webhook webhook) {
        Fields fields = visit.fields();
        Delivery.State state = fields.choice("state", Delivery.State.class);
        fields.throwIfAny();
        return visit.page("webhooks/show")
                .with("webhook", webhook)
                .with("hosts", String.join(", ", webhooks.listedHosts()))
                .with("deliveries", deliveries.list(webhook.id(), state, PageQuery.of(null, fields.text("cursor"))));
    }

    private static Response backTo(UUID webhook) {
        return Html.redirect("/webhooks/" + webhook);
    }
}
