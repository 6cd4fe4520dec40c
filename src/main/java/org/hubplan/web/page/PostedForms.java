package org.hubplan.web.page;

import io.vertx.ext.web.RoutingContext;
import org.hubplan.formats.text.InputFile;
import org.hubplan.http.Problem;
import org.hubplan.model.InvalidInputException;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.WithFormRead;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jboss.resteasy.reactive.server.core.multipart.FormData;
import org.jboss.resteasy.reactive.server.multipart.FormValue;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;

/** Reads what is posted to a page and checks its token. Pages get their forms from here alone, so none can skip that. */
public final class PostedForms {
    private final Visit visit;

    PostedForms(Visit visit) {
        this.visit = visit;
    }

    @PageRoutes
    @WithFormRead
    @ServerRequestFilter
    public void read(ResteasyReactiveContainerRequestContext context, RoutingContext request) {
        if (!context.getMethod().equals("POST")) {
            return;
        }
        Form form = new Form();
        FormData data = ((ResteasyReactiveRequestContext) context.getServerRequestContext()).getFormData();
        if (data != null) {
            data.forEach(name -> data.get(name).forEach(value -> take(name, value, form)));
        }
        if (!FormToken.isRepeatedIn(form, request)) {
            throw new Problem(
                    403,
                    "This form has expired, or did not come from Hubplan. Nothing was changed."
                            + " Go back, reload the page and try again.");
        }
        visit.posted(form);
    }

    private static void take(String name, FormValue value, Form form) {
        if (value.isFileItem()) {
            // A file field that was left alone arrives as a file without a name.
            if (value.getFileName() != null && !value.getFileName().isEmpty()) {
                form.attach(
                        name,
                        InputFile.of(value.getFileName(), value.getFileItem().getFile()));
            }
        } else if (value.getValue().indexOf('\0') >= 0) {
            throw new InvalidInputException(name, "must not hold a NUL character");
        } else {
            form.add(name, value.getValue().replace("\r\n", "\n"));
        }
    }
}
