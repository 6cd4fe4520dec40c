package org.hubplan.web.runs;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import org.hubplan.access.Roles;
import org.hubplan.alternatives.LongerSearch;
import org.hubplan.alternatives.RemedyRuns;
import org.hubplan.model.InvalidInputException;
import org.hubplan.web.page.Fields;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.PageRoutes;
import org.hubplan.web.page.Visit;
import org.hubplan.web.submit.Submit;

/** The buttons that take a run's result a step further. */
@PageRoutes
@Path("/runs")
@RolesAllowed(Roles.PLANNER)
class NextStepPages {
    private final Visit visit;
    private final LongerSearch longer;
    private final RemedyRuns remedies;

    NextStepPages(Visit visit, LongerSearch longer, RemedyRuns remedies) {
        this.visit = visit;
        this.longer = longer;
        this.remedies = remedies;
    }

    @POST
    @Path("{id}/remedy")
    public Response applyRemedy(@PathParam("id") UUID id) {
        Integer number = visit.fields().whole("remedy");
        if (number == null) {
            throw new InvalidInputException("remedy", "must be the number of a remedy");
        }
        return Html.redirect(
                Submit.following(remedies.submit(id, number, visit.form().idempotencyKey())));
    }

    @POST
    @Path("{id}/search-longer")
    public Response searchLonger(@PathParam("id") UUID id) {
        Fields fields = visit.fields();
        Double seconds = fields.number("solver.timeLimitSeconds");
        fields.throwIfAny();
        return Html.redirect(
                Submit.following(longer.submit(id, seconds, visit.form().idempotencyKey())));
    }
}
