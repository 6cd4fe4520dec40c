package org.hubplan.web.plans;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.hubplan.model.Assessment;
import org.hubplan.model.Concentrator;
import org.hubplan.model.CostTerm;
import org.hubplan.model.Costs;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.web.map.Load;
import org.hubplan.web.page.Describe;
import org.hubplan.web.page.Show;
import org.jspecify.annotations.Nullable;

/**
 * One period of a programme, as a planner reads it.
 *
 * @param events a sentence each on what is bought, enlarged and switched off
 * @param capacity of the sites in use; null if one of them has no limit
 * @param tightest the fullest sites, each with its load in percent
 */
public record Year(
        Assessment.OfPeriod figures,
        List<String> events,
        BigDecimal load,
        @Nullable BigDecimal capacity,
        List<String> tightest) {
    private static final int TIGHTEST_NAMED = 3;

    public String name() {
        return figures.period().name();
    }

    /** None without periods. */
    public static List<Year> all(Scenario scenario, Plan plan, Assessment assessed) {
        Network network = scenario.network();
        int sites = network.concentrators().size();
        boolean[] owned = new boolean[sites];
        boolean[] running = new boolean[sites];
        for (int site = 0; site < sites; site++) {
            owned[site] = network.concentrators().get(site).installed() != null;
        }
        for (int home : network.currentPlan().toArray()) {
            if (home != Network.NONE) {
                running[home] = true;
            }
        }
        List<Year> years = new ArrayList<>();
        for (Assessment.OfPeriod period : assessed.periods()) {
            Plan own = plan.periods().get(years.size());
            List<Load> inUse = Load.fullestFirst(Load.of(scenario, own, period.own(), null)).stream()
                    .filter(load -> period.own()
                            .isInUse(network.concentratorIndex(load.site().id())))
                    .toList();
            years.add(new Year(
                    period,
                    events(network, own, period.own(), owned, running),
                    inUse.stream().map(Load::load).reduce(BigDecimal.ZERO, BigDecimal::add),
                    inUse.stream().anyMatch(Load::unlimited)
                            ? null
                            : inUse.stream()
                                    .map(load -> Decimals.of(load.equipment().capacity()))
                                    .reduce(BigDecimal.ZERO, BigDecimal::add),
                    inUse.stream()
                            .filter(load -> !load.unlimited())
                            .limit(TIGHTEST_NAMED)
                            .map(load -> Show.site(load.site()) + " at " + Show.percent(load.percent()))
                            .toList()));
        }
        return years;
    }

    /** Also brings what is owned and what is running up to date. */
    private static List<String> events(Network network, Plan plan, Assessment own, boolean[] owned, boolean[] running) {
        List<String> bought = new ArrayList<>();
        List<String> enlarged = new ArrayList<>();
        List<String> switchedOn = new ArrayList<>();
        List<String> switchedOff = new ArrayList<>();
        for (int index = 0; index < owned.length; index++) {
            Concentrator site = network.concentrators().get(index);
            Costs costs = own.siteCosts().get(index);
            String size = site.at(plan.sizeOf(index)).name();
            if (costs != null && costs.of(CostTerm.OPENING).signum() > 0) {
                (owned[index] ? enlarged : bought).add(Show.site(site) + (size.isEmpty() ? "" : " (" + size + ")"));
            } else if (running[index] != (costs != null)) {
                (running[index] ? switchedOff : switchedOn).add(Show.site(site));
            }
            running[index] = costs != null;
            owned[index] |= running[index];
        }
        List<String> events = new ArrayList<>();
        say("Buys", bought, events);
        say("Enlarges", enlarged, events);
        say("Switches on", switchedOn, events);
        say("Switches off", switchedOff, events);
        return events;
    }

    private static void say(String verb, List<String> sites, List<String> events) {
        if (!sites.isEmpty()) {
            events.add(verb + " " + Describe.some(sites) + ".");
        }
    }
}
