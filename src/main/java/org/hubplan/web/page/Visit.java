package org.hubplan.web.page;

import io.quarkus.qute.Engine;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Named;
import java.util.UUID;
import org.hubplan.access.CurrentUser;
import org.hubplan.access.User;
import org.jspecify.annotations.Nullable;

/** The request being answered: who sent it, to which address and with which form. */
@Named
@RequestScoped
public class Visit {
    private final RoutingContext request;
    private final CurrentUser currentUser;
    private final Engine templates;
    private @Nullable Form form;
    private @Nullable String formToken;

    Visit(RoutingContext request, CurrentUser currentUser, Engine templates) {
        this.request = request;
        this.currentUser = currentUser;
        this.templates = templates;
    }

    /** Starts the answer. Every template gets this visit, its {@link #form} and its address, as {@code here}. */
    public Html page(String template) {
        return new Html(templates.getTemplate(template).instance())
                .with("visit", this)
                .with("form", form())
                .with("here", address());
    }

    /** What was posted, or else the query. */
    public Form form() {
        if (form == null) {
            form = query();
        }
        return form;
    }

    public Fields fields() {
        return new Fields(form());
    }

    public Address address() {
        return Address.of(request.normalizedPath(), query());
    }

    /** Whether a script asks on behalf of a page that is already open. */
    public boolean isForPart() {
        return request.request().headers().contains("HX-Request");
    }

    public @Nullable User user() {
        return currentUser.get().orElse(null);
    }

    public boolean mayPlan() {
        return currentUser.get().filter(User::mayPlan).isPresent();
    }

    public boolean mayAdminister() {
        return currentUser.get().filter(User::mayAdminister).isPresent();
    }

    /** The first part of the path, which is the entry of the main menu that the page belongs to. */
    public String section() {
        return request.normalizedPath().replaceFirst("^/([^/]*).*", "$1");
    }

    public String formToken() {
        if (formToken == null) {
            formToken = FormToken.of(request);
        }
        return formToken;
    }

    /** Tells a form that is posted twice from one that was filled in twice alike: see {@link Form#idempotencyKey}. */
    public UUID newFormId() {
        return UUID.randomUUID();
    }

    void posted(Form posted) {
        form = posted;
    }

    private Form query() {
        Form query = new Form();
        request.queryParams().forEach(parameter -> query.add(parameter.getKey(), parameter.getValue()));
        return query;
    }
}
