package org.hubplan.solver.insight;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.PeriodScenario;
import org.hubplan.model.Plan;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.solver.alternatives.OpenSites;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.pool.Objectives;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.LinkSearch;

/**
 * Lets each concentrator of a plan fail in turn, and homes its terminals on the others, the heaviest first. Pins and the
 * limit on moves give way in a failure, and the room reserved for backups is put to use; all other rules hold.
 */
public final class Outages {
    /** Concentrators with room that are tried for a terminal, as further limits may rule some out. */
    private static final int OPTIONS = 16;

    private final AssignmentProblem problem;
    private final Plan plan;
    private final WorkingPlan homing;
    private final LinkSearch search;

    private Outages(Scenario scenario, Plan plan) {
        BitSet open = new Objectives(new AssignmentProblem(scenario)).sites(plan);
        Rules.Builder rules = scenario.rules().toBuilder();
        List.of(Rule.PINNED, Rule.MAX_MOVES, Rule.BACKUP, Rule.UNSERVED_PENALTY, Rule.ALLOW_UNSERVED)
                .forEach(rules::drop);
        problem = new AssignmentProblem(OpenSites.only(new Scenario(scenario.network(), rules.build()), open, plan));
        this.plan = plan;
        homing = new WorkingPlan(problem).changedTo(new Plan(plan.toArray()));
        search = problem.newLinkSearch();
        IntStream.range(0, problem.concentrators()).forEach(site -> search.setRoom(site, homing.room(site)));
    }

    /** For each concentrator that is a home in a feasible plan, or in a programme's first period; the one that strands most demand first. */
    public static List<Outage> of(Scenario scenario, Plan plan) {
        if (!scenario.periods().isEmpty()) {
            PeriodScenario now = PeriodScenario.alone(scenario, 0);
            return of(now.scenario(), now.reduced(plan.firstPeriod()));
        }
        if (!scenario.isOrdinary()) {
            throw new InvalidInputException(
                    "outages",
                    "are worked out for one tier without trenches. A design's trenches and uplinks say what a cut takes out");
        }
        Outages outages = new Outages(scenario, plan);
        return IntStream.range(0, outages.problem.concentrators())
                .filter(site -> outages.homing.memberCount(site) > 0)
                .mapToObj(outages::fail)
                .sorted(Comparator.comparing(
                                (Outage outage) -> outage.absorbedDemand().subtract(outage.demand()))
                        .thenComparing(Outage::demand, Comparator.reverseOrder()))
                .toList();
    }

    private Outage fail(int site) {
        List<Integer> members = Arrays.stream(homing.members(site))
                .boxed()
                .sorted(Comparator.comparingLong(member -> -homing.linkDemand(member)))
                .toList();
        members.forEach(homing::lift);
        search.setRoom(site, -1);
        members.forEach(member -> tryOn(member, plan.backupOf(problem.mapping().member(member, 0))));
        long demand = 0;
        long absorbed = 0;
        int terminals = 0;
        int stranded = 0;
        for (int member : members) {
            boolean placed = homing.concentratorOf(member) != WorkingPlan.NONE || rehome(member);
            demand += problem.demand(member, site);
            absorbed += placed ? problem.demand(member, site) : 0;
            terminals += problem.mapping().memberCount(member);
            stranded += placed ? 0 : problem.mapping().memberCount(member);
        }
        members.forEach(member -> put(member, site));
        double percent =
                demand == 0 ? 100.0 * (terminals - stranded) / terminals : 100.0 * (double) absorbed / (double) demand;
        return new Outage(
                problem.scenario().network().concentrators().get(site).id(),
                terminals,
                problem.userDemand(demand),
                problem.userDemand(absorbed),
                percent,
                stranded);
    }

    private boolean rehome(int terminal) {
        int links = search.cheapest(terminal, problem.sideLimits().isEmpty() ? 1 : OPTIONS);
        return IntStream.range(0, links).anyMatch(rank -> tryOn(terminal, search.concentrator(rank)));
    }

    private boolean tryOn(int terminal, int site) {
        if (site == Network.NONE
                || problem.cost(terminal, site) == AssignmentProblem.NO_LINK
                || problem.demand(terminal, site) > search.room(site)) {
            return false;
        }
        int broken = homing.brokenRows();
        put(terminal, site);
        if (homing.brokenRows() > broken) {
            homing.lift(terminal);
            search.setRoom(site, homing.room(site));
        }
        return homing.concentratorOf(terminal) == site;
    }

    private void put(int terminal, int site) {
        int from = homing.concentratorOf(terminal);
        homing.move(terminal, site, problem.cost(terminal, site), problem.demand(terminal, site));
        search.setRoom(site, homing.room(site));
        if (from != WorkingPlan.NONE) {
            search.setRoom(from, homing.room(from));
        }
    }
}
