package org.hubplan.web.runs;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import org.hubplan.access.Roles;
import org.hubplan.http.PageQuery;
import org.hubplan.model.InvalidInputException;
import org.hubplan.networks.NetworkService;
import org.hubplan.runs.RunFilter;
import org.hubplan.runs.RunHistory;
import org.hubplan.schedules.Schedule;
import org.hubplan.schedules.ScheduleService;
import org.hubplan.schedules.ScheduleState;
import org.hubplan.web.page.Form;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.PageRoutes;
import org.hubplan.web.page.Visit;
import org.hubplan.web.submit.Submit;

@PageRoutes
@Path("/schedules")
@RolesAllowed(Roles.VIEWER)
class SchedulePages {
    private static final int RECENT_RUNS = 10;

    private final Visit visit;
    private final ScheduleService schedules;
    private final RunHistory history;
    private final Submit submit;
    private final NetworkService networks;

    SchedulePages(Visit visit, ScheduleService schedules, RunHistory history, Submit submit, NetworkService networks) {
        this.networks = networks;
        this.visit = visit;
        this.schedules = schedules;
        this.history = history;
        this.submit = submit;
    }

    @GET
    public Response list(@QueryParam("archived") @DefaultValue("false") boolean archived, @BeanParam PageQuery page) {
        return visit.page("runs/schedules")
                .with("archived", archived)
                .with("schedules", schedules.list(null, archived, page))
                .ok();
    }

    @GET
    @Path("new")
    @RolesAllowed(Roles.PLANNER)
    public Response form() {
        return submit.show();
    }

    @POST
    @RolesAllowed(Roles.PLANNER)
    public Response create() {
        return submit.schedule();
    }

    @GET
    @Path("{id}")
    public Response show(@PathParam("id") UUID id) {
        return page(id).ok();
    }

    @POST
    @Path("{id}/run")
    @RolesAllowed(Roles.PLANNER)
    public Response runNow(@PathParam("id") UUID id) {
        Form form = visit.form();
        return form.submit(
                () -> {
                    Schedule fired = schedules.runNow(id, form.idempotencyKey());
                    return Html.redirect(
                            fired.lastRunId() == null
                                    ? "/studies/" + fired.lastStudyId()
                                    : "/runs/" + fired.lastRunId() + "?follow=true");
                },
                () -> page(id));
    }

    private Html page(UUID id) {
        RunFilter filter = new RunFilter();
        filter.scheduleId = id;
        Schedule schedule = schedules.get(id);
        return visit.page("runs/schedule")
                .with("schedule", schedule)
                .with("networkArchived", networks.get(schedule.networkId()).archived())
                .with("runs", history.search(filter, PageQuery.of(RECENT_RUNS, null)));
    }

    @POST
    @Path("{id}/state")
    @RolesAllowed(Roles.PLANNER)
    public Response setState(@PathParam("id") UUID id) {
        ScheduleState state = visit.fields().choice("state", ScheduleState.class);
        if (state == null) {
            throw new InvalidInputException("state", "must be active, paused or archived");
        }
        schedules.setState(id, state);
        return Html.redirect("/schedules/" + id);
    }
}
