package org.hubplan.web.runs;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.hubplan.access.Roles;
import org.hubplan.http.PageQuery;
import org.hubplan.networks.NetworkService;
import org.hubplan.studies.CommonRules;
import org.hubplan.studies.ComparisonRow;
import org.hubplan.studies.CostCurve;
import org.hubplan.studies.Study;
import org.hubplan.studies.StudyProgress;
import org.hubplan.studies.StudyService;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.PageRoutes;
import org.hubplan.web.page.Show;
import org.hubplan.web.page.Slice;
import org.hubplan.web.page.Visit;
import org.hubplan.web.submit.Submit;
import org.jspecify.annotations.Nullable;

@PageRoutes
@Path("/studies")
@RolesAllowed(Roles.VIEWER)
class StudyPages {
    private static final int PAGE_SIZE = 100;

    private final Visit visit;
    private final NetworkService networks;
    private final StudyService studies;
    private final Submit submit;

    StudyPages(Visit visit, NetworkService networks, StudyService studies, Submit submit) {
        this.visit = visit;
        this.networks = networks;
        this.studies = studies;
        this.submit = submit;
    }

    @GET
    public Response list(@BeanParam PageQuery page) {
        return visit.page("runs/studies")
                .with("studies", studies.search(null, page))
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
    public Response submit() {
        return submit.study();
    }

    @GET
    @Path("{id}")
    public Response show(@PathParam("id") UUID id) {
        Study study = studies.get(id);
        if (study.state().hasEnded() && visit.isForPart()) {
            return Html.leaveFor(visit.address());
        }
        List<ComparisonRow> rows = studies.comparison(id);
        List<ComparisonRow> withPlan =
                rows.stream().filter(row -> row.cost() != null).toList();
        List<BigDecimal> costs =
                withPlan.stream().map(row -> requireNonNull(row.cost())).toList();
        StudyProgress progress = study.progress();
        List<CostCurve> curves = CostCurve.of(study.request(), rows);
        return visit.page("runs/study")
                .with(
                        "curves",
                        curves.stream()
                                .map(SweptCurve::of)
                                .filter(SweptCurve::isWorthDrawing)
                                .toList())
                .with("common", CommonRules.of(study.request()))
                .with(
                        "scenarios",
                        ScenarioBars.of(study.request(), rows, curves).orElse(null))
                .with("study", study)
                .with(
                        "sites",
                        Boolean.TRUE.equals(study.request().closeEach())
                                ? networks.load(study.networkId(), study.revision())
                                : null)
                .with("ended", progress.total() - progress.queued() - progress.running())
                .with("decimals", Show.decimalsOf(costs))
                .with(
                        "anyUnserved",
                        rows.stream()
                                .map(ComparisonRow::unservedDemand)
                                .anyMatch(demand -> demand != null && demand.signum() > 0))
                .with("withPlan", costs.size())
                .with(
                        "cheapest",
                        withPlan.stream().min(ComparisonRow.SERVING_MOST).orElse(null))
                .with(
                        "dearest",
                        withPlan.stream()
                                .max(Comparator.comparing(row -> requireNonNull(row.cost())))
                                .orElse(null))
                .with("rows", Slice.of(sorted(rows), PAGE_SIZE, visit, "page"))
                .ok();
    }

    @POST
    @Path("{id}/cancel")
    @RolesAllowed(Roles.PLANNER)
    public Response cancel(@PathParam("id") UUID id) {
        studies.cancel(id);
        return Html.redirect("/studies/" + id);
    }

    private List<ComparisonRow> sorted(List<ComparisonRow> rows) {
        String sort = visit.form().value("sort");
        Function<ComparisonRow, @Nullable Number> figure = switch (sort.replaceFirst("^-", "")) {
            case "cost" -> ComparisonRow::cost;
            case "gapPercent" -> ComparisonRow::gapPercent;
            case "moves" -> ComparisonRow::moves;
            case "concentratorsUsed" -> ComparisonRow::concentratorsUsed;
            case "unservedDemand" -> ComparisonRow::unservedDemand;
            default -> row -> null;
        };
        Comparator<Number> rising = Comparator.comparingDouble(Number::doubleValue);
        return rows.stream()
                .sorted(Comparator.comparing(
                        figure, Comparator.nullsLast(sort.startsWith("-") ? rising.reversed() : rising)))
                .toList();
    }
}
