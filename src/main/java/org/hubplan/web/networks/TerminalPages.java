package org.hubplan.web.networks;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.UUID;
import org.hubplan.access.Roles;
import org.hubplan.decisions.DecisionReports;
import org.hubplan.http.PageQuery;
import org.hubplan.model.Network;
import org.hubplan.model.Terminal;
import org.hubplan.networks.NetworkService;
import org.hubplan.web.page.PageRoutes;
import org.hubplan.web.page.Slice;
import org.hubplan.web.page.Visit;
import org.jspecify.annotations.Nullable;

/** A network's terminals, and for one of them the concentrator that each decision gave it. */
@PageRoutes
@Path("/networks")
@RolesAllowed(Roles.VIEWER)
class TerminalPages {
    private static final int PAGE_SIZE = 50;

    private final Visit visit;
    private final NetworkService networks;
    private final DecisionReports reports;

    TerminalPages(Visit visit, NetworkService networks, DecisionReports reports) {
        this.visit = visit;
        this.networks = networks;
        this.reports = reports;
    }

    @GET
    @Path("{id}/terminals")
    public Response list(@PathParam("id") UUID id, @QueryParam("revision") @Nullable Integer number) {
        int revision = networks.revision(id, number).revision();
        Network network = networks.load(id, revision);
        List<Terminal> found = network.terminals().stream()
                .filter(new SiteSearch(visit.form().value("find"))::finds)
                .toList();
        return visit.page("networks/terminals")
                .with("network", networks.get(id))
                .with("revision", revision)
                .with("sites", network)
                .with("terminals", Slice.of(found, PAGE_SIZE, visit, "page"))
                .ok();
    }

    @GET
    @Path("{id}/homing")
    public Response homing(
            @PathParam("id") UUID id, @QueryParam("revision") @Nullable Integer number, @BeanParam PageQuery page) {
        String terminalId = visit.form().value("terminal");
        Network network = networks.load(id, networks.revision(id, number).revision());
        int index = network.terminalIndex(terminalId);
        return visit.page("networks/homing")
                .with("network", networks.get(id))
                .with("terminalId", terminalId)
                .with("sites", network)
                .with(
                        "terminal",
                        index == Network.NONE ? null : network.terminals().get(index))
                .with("homings", reports.homing(id, number, terminalId, page))
                .ok();
    }
}
