package org.hubplan.web.submit;

import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.util.Objects;
import org.hubplan.access.Roles;
import org.hubplan.configs.ConfigRequest;
import org.hubplan.configs.ConfigService;
import org.hubplan.configs.StoredConfig;
import org.hubplan.http.PageQuery;
import org.hubplan.solver.settings.SolverSettings;
import org.hubplan.web.page.Fields;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.PageRoutes;
import org.hubplan.web.page.Visit;
import org.jspecify.annotations.Nullable;

@PageRoutes
@Path("/configs")
@RolesAllowed(Roles.VIEWER)
class ConfigPages {
    private final Visit visit;
    private final ConfigService configs;
    private final ObjectMapper json;

    ConfigPages(Visit visit, ConfigService configs, ObjectMapper json) {
        this.visit = visit;
        this.configs = configs;
        this.json = json;
    }

    @GET
    public Response list(@QueryParam("archived") @DefaultValue("false") boolean archived, @BeanParam PageQuery page) {
        return visit.page("submit/configs")
                .with("archived", archived)
                .with("configs", configs.list(archived, page))
                .ok();
    }

    /** With a name, changes that config; with {@code from}, starts a new one as a copy. */
    @GET
    @Path("edit")
    @RolesAllowed(Roles.PLANNER)
    public Response edit(@QueryParam("replaces") @Nullable String replaces, @QueryParam("from") @Nullable String from) {
        String source = replaces == null ? from : replaces;
        if (source != null) {
            StoredConfig config = configs.get(source);
            visit.form().add("description", config.description());
            SolverForm.write(config.solver(), SolverSettings.NONE, visit.form(), json);
        }
        return form().ok();
    }

    @POST
    @RolesAllowed(Roles.PLANNER)
    public Response save() {
        return visit.form().submit(this::store, this::form);
    }

    @POST
    @Path("archive")
    @RolesAllowed(Roles.PLANNER)
    public Response archive() {
        configs.setArchived(visit.form().value("name"), visit.form().has("archived", true));
        return Html.redirect("/configs");
    }

    private Response store() {
        Fields fields = visit.fields();
        ConfigRequest request = fields.build(
                () -> new ConfigRequest(fields.text("name"), fields.text("description"), SolverForm.read(fields)));
        fields.throwIfAny();
        String replaces = fields.text("replaces");
        if (replaces == null) {
            configs.create(Objects.requireNonNull(request));
        } else {
            configs.replace(replaces, Objects.requireNonNull(request));
        }
        return Html.redirect("/configs");
    }

    private Html form() {
        return visit.page("submit/config").with("replaces", visit.fields().text("replaces"));
    }
}
