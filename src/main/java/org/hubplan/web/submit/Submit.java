package org.hubplan.web.submit;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.util.UUID;
import java.util.function.BiFunction;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunService;
import org.hubplan.schedules.ScheduleService;
import org.hubplan.studies.StudyService;
import org.hubplan.web.page.Address;
import org.hubplan.web.page.Fields;
import org.hubplan.web.page.Form;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.Visit;

/** Shows and takes the form for new work. The resources of runs, studies and schedules hand over to it. */
@ApplicationScoped
public class Submit {
    private final Visit visit;
    private final SubmitForms forms;
    private final RunService runs;
    private final StudyService studies;
    private final ScheduleService schedules;
    private final Clock clock;

    Submit(
            Visit visit,
            SubmitForms forms,
            RunService runs,
            StudyService studies,
            ScheduleService schedules,
            Clock clock) {
        this.visit = visit;
        this.forms = forms;
        this.runs = runs;
        this.studies = studies;
        this.schedules = schedules;
        this.clock = clock;
    }

    /** The address of a run's page that goes on to its alternatives when it has some. */
    public static Address following(Run run) {
        return Address.of("/runs/" + run.id()).with("follow", true);
    }

    /** The form of the section that the request is in. */
    public Response show() {
        Fields query = visit.fields();
        UUID networkId = query.id("networkId");
        UUID fromRun = query.id("from");
        query.throwIfAny();
        return forms.fresh(visit.section(), networkId, fromRun).ok();
    }

    public Response run() {
        return take((typed, key) -> following(runs.submit(typed.run(forms.networkId()), key)));
    }

    public Response study() {
        return take((typed, key) -> "/studies/"
                + studies.submit(typed.study(forms.networkId()), key).id());
    }

    public Response schedule() {
        return take((typed, key) -> "/schedules/"
                + schedules.create(typed.schedule(forms.networkId()), key).id());
    }

    /** @param submission from the form and its idempotency key to the address to go on to */
    private Response take(BiFunction<RequestForm, String, Object> submission) {
        Form form = visit.form();
        return form.submit(
                () -> Html.redirect(submission.apply(new RequestForm(visit.fields(), clock), form.idempotencyKey())),
                () -> forms.asTyped(visit.section()));
    }
}
