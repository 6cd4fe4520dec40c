package org.hubplan.web.page;

import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import org.jspecify.annotations.Nullable;

/** A template with its data, on the way to a response. */
public final class Html {
    static final String MEDIA_TYPE = "text/html;charset=UTF-8";

    private final TemplateInstance template;

    Html(TemplateInstance template) {
        this.template = template;
    }

    /** After a form, so that reloading the next page does not post it again. The address stays relative for proxies. */
    public static Response redirect(Object address) {
        return Response.status(Response.Status.SEE_OTHER)
                .header(HttpHeaders.LOCATION, address.toString())
                .build();
    }

    /** Makes a browser that asked for a part of a page load another page instead. */
    public static Response leaveFor(Object address) {
        return Response.ok().header("HX-Redirect", address.toString()).build();
    }

    public Html with(String name, @Nullable Object value) {
        template.data(name, value);
        return this;
    }

    public Response ok() {
        return status(200);
    }

    public Response status(int status) {
        return Response.status(status).type(MEDIA_TYPE).entity(render()).build();
    }

    String render() {
        return template.render();
    }
}
