package org.hubplan.web.audit;

import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.function.Supplier;
import org.hubplan.access.Roles;
import org.hubplan.audit.ChainVerifier;
import org.hubplan.audit.EventFilter;
import org.hubplan.audit.EventSearch;
import org.hubplan.http.PageQuery;
import org.hubplan.web.page.Address;
import org.hubplan.web.page.Fields;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.NetworkNames;
import org.hubplan.web.page.PageRoutes;
import org.hubplan.web.page.Visit;

@PageRoutes
@Path("/audit")
@RolesAllowed(Roles.VIEWER)
class AuditPages {
    private final Visit visit;
    private final EventSearch events;
    private final ChainVerifier verifier;
    private final NetworkNames names;
    private final ObjectMapper json;

    AuditPages(Visit visit, EventSearch events, ChainVerifier verifier, NetworkNames names, ObjectMapper json) {
        this.visit = visit;
        this.events = events;
        this.verifier = verifier;
        this.names = names;
        this.json = json;
    }

    @GET
    public Response search(@BeanParam PageQuery page) {
        Fields query = visit.fields();
        EventFilter filter = new EventFilter(
                query.id("networkId"),
                query.text("subjectId"),
                query.text("actor"),
                query.text("action"),
                query.day("from", 0),
                query.day("to", 1));
        query.throwIfAny();
        Address export = Address.of("/api/v1/audit/export")
                .with("networkId", filter.networkId())
                .with("subjectId", filter.subjectId())
                .with("actor", filter.actor())
                .with("action", filter.action())
                .with("from", filter.from())
                .with("to", filter.to());
        return visit.page("audit/events")
                .with("events", events.search(filter, page).map(event -> EventRow.of(event, json)))
                .with("networks", names.offered(filter.networkId()))
                .with("export", export)
                .ok();
    }

    @GET
    @Path("chain")
    public Response verify() {
        Supplier<Html> page = () -> visit.page("audit/chain").with("verification", null);
        String noted = visit.fields().text("head");
        return visit.form()
                .submit(
                        () -> page.get()
                                .with("verification", verifier.verify(noted))
                                .ok(),
                        page);
    }
}
