package org.hubplan.web.networks;

import jakarta.enterprise.context.ApplicationScoped;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.http.NotFoundProblem;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Costs;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.PlanLinks;
import org.hubplan.model.PricedLink;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.hubplan.web.map.Load;
import org.hubplan.web.map.MapSites;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.SiteNames;
import org.hubplan.web.page.Slice;
import org.hubplan.web.page.UnitLabels;
import org.hubplan.web.page.Visit;
import org.jspecify.annotations.Nullable;

/** The concentrators of a homing: those that a search finds, or the one that the address names. */
@ApplicationScoped
class ConcentratorViews {
    private static final int PAGE_SIZE = 50;

    private final Visit visit;

    /**
     * A terminal on the concentrator.
     *
     * @param demand growth included
     * @param price what its link adds to the plan; null where today's homing uses one that is not listed
     */
    public record Served(
            Terminal terminal,
            boolean isBackup,
            BigDecimal demand,
            @Nullable BigDecimal price) {}

    ConcentratorViews(Visit visit) {
        this.visit = visit;
    }

    Html page(Scenario scenario, Plan given) {
        Network network = scenario.network();
        Checker checker = new Checker(scenario);
        Plan plan = checker.withSizes(given);
        Assessment assessed = checker.assess(plan);
        List<Load> loads = Load.of(scenario, plan, assessed, null);
        String id = visit.fields().text("concentrator");
        if (id == null) {
            SiteSearch search = new SiteSearch(visit.form().value("find"));
            List<Load> found = Load.fullestFirst(
                    loads.stream().filter(load -> search.finds(load.site())).toList());
            return visit.page("networks/concentrator-list")
                    .with("unit", UnitLabels.of(network, scenario.rules()))
                    .with("loads", Slice.of(found, PAGE_SIZE, visit, "page"));
        }
        int site = SiteNames.find(network.concentrators(), id);
        if (site == Network.NONE) {
            throw new NotFoundProblem("This revision has no concentrator with the id or name “" + id + "”.");
        }
        List<Integer> terminals = IntStream.range(0, plan.size())
                .filter(terminal -> plan.concentratorOf(terminal) == site || plan.backupOf(terminal) == site)
                .boxed()
                .sorted(Comparator.comparingDouble(terminal -> -network.linkDemand(terminal, site)))
                .toList();
        PlanLinks links = checker.linksOf(plan, 0);
        List<Load> children = IntStream.range(0, loads.size())
                .filter(child -> plan.parentOf(child) == site)
                .mapToObj(loads::get)
                .toList();
        return visit.page("networks/concentrator")
                .with("children", Slice.of(Load.fullestFirst(children), PAGE_SIZE, visit, "page"))
                .with("load", loads.get(site))
                .with("costs", Objects.requireNonNullElse(assessed.siteCosts().get(site), Costs.NONE))
                .with("unit", UnitLabels.of(network, scenario.rules()))
                .with("sites", network)
                .with(
                        "mostTerminals",
                        Stream.of(
                                        network.concentrators().get(site).maxTerminals(),
                                        network.concentrators().get(site).tier() == 1
                                                ? scenario.rules().maxTerminals()
                                                : null)
                                .filter(Objects::nonNull)
                                .min(Comparator.naturalOrder())
                                .orElse(null))
                .with("drawable", MapSites.canBeDrawn(network))
                .with("served", Slice.of(terminals, PAGE_SIZE, visit, "page").map(terminal -> {
                    boolean isBackup = plan.backupOf(terminal) == site;
                    PricedLink link = isBackup ? links.backup(terminal) : links.home(terminal);
                    return new Served(
                            network.terminals().get(terminal),
                            isBackup,
                            Decimals.of(network.linkDemand(terminal, site)).multiply(scenario.demandFactor()),
                            link == null || !network.hasLink(terminal, site) ? null : link.price());
                }));
    }
}
