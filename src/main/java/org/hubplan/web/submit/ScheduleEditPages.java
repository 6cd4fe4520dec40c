package org.hubplan.web.submit;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.hubplan.access.Roles;
import org.hubplan.configs.StoredConfig;
import org.hubplan.model.Network;
import org.hubplan.model.Rule;
import org.hubplan.networks.NetworkService;
import org.hubplan.schedules.Overlap;
import org.hubplan.schedules.Schedule;
import org.hubplan.schedules.ScheduleRequest;
import org.hubplan.schedules.ScheduleService;
import org.hubplan.web.page.Fields;
import org.hubplan.web.page.Form;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.PageRoutes;
import org.hubplan.web.page.Visit;

/** Changes a schedule. Nothing that the form cannot show is lost without a word. */
@PageRoutes
@Path("/schedules")
@RolesAllowed(Roles.PLANNER)
class ScheduleEditPages {
    private final Visit visit;
    private final ScheduleService schedules;
    private final ScheduleForm fields;
    private final SubmitForms forms;
    private final NetworkService networks;
    private final Clock clock;

    ScheduleEditPages(
            Visit visit,
            ScheduleService schedules,
            ScheduleForm fields,
            SubmitForms forms,
            NetworkService networks,
            Clock clock) {
        this.visit = visit;
        this.schedules = schedules;
        this.fields = fields;
        this.forms = forms;
        this.networks = networks;
        this.clock = clock;
    }

    @GET
    @Path("{id}/edit")
    public Response form(@PathParam("id") UUID id) {
        Schedule schedule = schedules.get(id);
        if (networks.get(schedule.networkId()).archived()) {
            return Html.redirect("/schedules/" + id);
        }
        visit.form().clear();
        fields.write(schedule, visit.form());
        return page(schedule).ok();
    }

    @POST
    @Path("{id}/edit")
    public Response save(@PathParam("id") UUID id) {
        Schedule schedule = schedules.get(id);
        return visit.form()
                .submit(
                        () -> Html.redirect("/schedules/"
                                + schedules.replace(id, typed(schedule)).id()),
                        () -> page(schedule));
    }

    private ScheduleRequest typed(Schedule before) {
        Fields typed = visit.fields();
        RequestForm form = new RequestForm(typed, clock);
        if (visit.form().has("keepsWork", true) || !fields.holdsAllOf(before)) {
            String cron = form.cron();
            Overlap overlap = typed.choice("overlap", Overlap.class);
            typed.throwIfAny();
            return new ScheduleRequest(
                    visit.form().value("name").strip(),
                    cron,
                    visit.form().value("timeZone").strip(),
                    before.run(),
                    before.study(),
                    overlap);
        }
        return withOwnName(before, form.schedule(before.networkId()));
    }

    /** The form has one name, but through the API the work may have been given another than its schedule. */
    private static ScheduleRequest withOwnName(Schedule before, ScheduleRequest typed) {
        String own = before.run() != null
                ? before.run().name()
                : before.study() == null ? null : before.study().name();
        if (own == null || own.equals(before.name())) {
            return typed;
        }
        return new ScheduleRequest(
                typed.name(),
                typed.cron(),
                typed.timeZone(),
                typed.run() == null ? null : typed.run().named(own),
                typed.study() == null ? null : typed.study().named(own),
                typed.overlap());
    }

    private Html page(Schedule schedule) {
        return fields.holdsAllOf(schedule)
                ? forms.asTyped("schedules").with("edited", schedule).with("gone", gone(schedule))
                : visit.page("submit/reschedule").with("edited", schedule);
    }

    /** What the schedule names, but the form has no box for any more. */
    private List<String> gone(Schedule schedule) {
        Form stored = new Form();
        fields.write(schedule, stored);
        Network network = networks.load(
                schedule.networkId(), networks.get(schedule.networkId()).revision());
        List<String> configs =
                forms.offeredConfigs().stream().map(StoredConfig::name).toList();
        return Stream.concat(
                        Stream.of(Rule.CLOSED.field(), Rule.REQUIRED.field())
                                .flatMap(field -> stored.values(field).stream())
                                .filter(site -> network.concentratorIndex(site) == Network.NONE)
                                .map(site -> "concentrator " + site),
                        Stream.of("config", "configs")
                                .flatMap(field -> stored.values(field).stream())
                                .filter(config -> !configs.contains(config))
                                .map(config -> "config " + config))
                .toList();
    }
}
