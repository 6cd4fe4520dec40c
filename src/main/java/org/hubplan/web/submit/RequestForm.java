package org.hubplan.web.submit;

import java.time.Clock;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hubplan.model.Rule;
import org.hubplan.model.result.Figure;
import org.hubplan.runs.AlternativeRef;
import org.hubplan.runs.RunRequest;
import org.hubplan.schedules.Overlap;
import org.hubplan.schedules.ScheduleRequest;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.DifferBy;
import org.hubplan.studies.CommonRules;
import org.hubplan.studies.StudyRequest;
import org.hubplan.studies.Sweep;
import org.hubplan.web.page.Fields;
import org.jspecify.annotations.Nullable;

/** Reads the form that runs, studies and schedules share. Each method throws every fault of the form together. */
final class RequestForm {
    private static final LocalTime TONIGHT = LocalTime.of(22, 0);

    private final Fields fields;
    private final Clock clock;

    RequestForm(Fields fields, Clock clock) {
        this.fields = fields;
        this.clock = clock;
    }

    RunRequest run(UUID networkId) {
        return checked(() -> new RunRequest(
                networkId,
                fields.whole("revision"),
                fields.text("name"),
                tags(),
                fields.text("config"),
                SolverForm.read(fields),
                alternatives(),
                RulesForm.read(fields),
                today(),
                alternative("startFrom"),
                fields.whole("priority"),
                notBefore()));
    }

    StudyRequest study(UUID networkId) {
        StudyRequest study = checked(() -> new StudyRequest(
                networkId,
                fields.whole("revision"),
                fields.text("name"),
                tags(),
                null,
                fields.list("demandFactors", "percentages above -100, such as 0, 10, 20", RulesForm::demandFactor),
                fields.form().has("closeEach", true),
                fields.form().values("configs"),
                fields.list("seeds", "whole numbers, such as 1, 2, 3", Long::valueOf),
                SolverForm.read(fields),
                alternatives(),
                RulesForm.read(fields),
                today(),
                alternative("startFrom"),
                fields.whole("priority"),
                notBefore(),
                sweeps()));
        for (Rule<?> replaced : CommonRules.of(study).inNone()) {
            fields.refuse(replaced.field(), "would hold in no scenario, since each sets its own. Clear one of the two");
        }
        fields.throwIfAny();
        return study;
    }

    private @Nullable List<Sweep> sweeps() {
        Sweep sweep = new Sweep(
                fields.form().value("sweeps[0].rule"),
                fields.number("sweeps[0].from"),
                fields.number("sweeps[0].to"),
                fields.number("sweeps[0].step"),
                null);
        return fields.form().uses("sweeps[0]") ? List.of(sweep) : null;
    }

    ScheduleRequest schedule(UUID networkId) {
        String cron = cron();
        if (fields.text("name") == null) {
            fields.refuse("name", "is required");
        }
        Overlap overlap = fields.choice("overlap", Overlap.class);
        boolean isStudy = fields.form().has("submits", "study");
        RunRequest run = isStudy ? null : run(networkId);
        StudyRequest study = isStudy ? study(networkId) : null;
        return new ScheduleRequest(
                fields.form().value("name").strip(),
                cron,
                fields.form().value("timeZone").strip(),
                run,
                study,
                overlap);
    }

    /** Between 22:00 and midnight this is past, so the work starts at once instead of waiting a day. */
    private static Instant tonight(Instant now, ZoneId zone) {
        return now.atZone(zone).toLocalDate().atTime(TONIGHT).atZone(zone).toInstant();
    }

    String cron() {
        String days = fields.form().value("repeat");
        if (days.equals("cron")) {
            return fields.form().value("cron");
        }
        LocalTime time = fields.parse("time", "a time of day such as 22:00", LocalTime::parse);
        if (fields.text("time") == null) {
            fields.refuse("time", "is required");
        }
        return time == null ? "" : time.getMinute() + " " + time.getHour() + " " + days;
    }

    private @Nullable Instant notBefore() {
        if (fields.form().has("start", "tonight")) {
            return tonight(clock.instant(), fields.zone());
        }
        if (!fields.form().has("start", "later")) {
            return null;
        }
        if (fields.text("notBefore") == null) {
            fields.refuse("notBefore", "needs a date and a time");
        }
        return fields.parse(
                "notBefore",
                "a date and a time",
                text -> LocalDateTime.parse(text).atZone(fields.zone()).toInstant());
    }

    private @Nullable List<String> tags() {
        return fields.list("tags", "words separated by commas", Function.identity());
    }

    private @Nullable AlternativesSettings alternatives() {
        Figure traded = fields.figure("alternatives.tradeOff");
        // The form hides these two beside a trade-off.
        return fields.build(() -> new AlternativesSettings(
                fields.whole("alternatives.count"),
                traded != null ? null : fields.whole("alternatives.minDifference"),
                fields.number("alternatives.withinPercent"),
                traded,
                traded != null ? null : fields.choice("alternatives.differBy", DifferBy.class)));
    }

    private @Nullable AlternativeRef today() {
        AlternativeRef adopted = alternative("adoptedToday");
        AlternativeRef chosen = alternative("currentFrom");
        if (adopted != null && chosen != null && !adopted.equals(chosen)) {
            fields.refuse("currentFrom", "can be the adopted plan or this one, but both are chosen");
        }
        return adopted == null ? chosen : adopted;
    }

    private @Nullable AlternativeRef alternative(String field) {
        return fields.parse(field, "one of the plans offered", PlanChoice::parse);
    }

    private <T> T checked(Supplier<T> request) {
        T built = fields.build(request);
        fields.throwIfAny();
        return Objects.requireNonNull(built);
    }
}
