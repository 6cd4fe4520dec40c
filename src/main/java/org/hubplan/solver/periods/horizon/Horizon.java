package org.hubplan.solver.periods.horizon;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Network;
import org.hubplan.model.PeriodScenario;
import org.hubplan.model.Plan;
import org.hubplan.model.Rule;
import org.hubplan.model.Scenario;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.Mapping;

/**
 * All periods of a scenario, each reduced to an {@link AssignmentProblem}, under common numbers.
 *
 * <ul>
 *   <li>A <b>client</b> is a terminal of one period's problem.
 *   <li>A <b>cell</b> is a site in one period.
 *   <li>An <b>option</b> is a site at one of its sizes: a concentrator of the problems, the same in each.
 * </ul>
 *
 * The problems know neither moves nor what sites cost, since both hang on other periods: see {@link Ties} and {@link
 * Tariff}. Nothing changes once it is built; the arrays are open because the hot loops read them.
 */
public final class Horizon {
    public final int periods;
    public final int sites;
    public final int clients;

    /** A period's clients run from its entry up to the next period's. */
    public final int[] firstClient;

    public final int[] periodOf;

    /** A site's options run from its entry up to the next site's. */
    public final int[] firstOption;

    /** Per period and option, in that period's unit of demand. Generous, where demands were rounded. */
    public final long[][] capacity;

    /** Per period; {@link Integer#MAX_VALUE} for no limit. */
    public final int[] mostMoves;

    /** Per period: a client's demand on average, and at least 1. */
    public final double[] typicalDemand;

    public final Tariff tariff;
    public final Ties ties;

    private final Scenario scenario;
    private final List<PeriodScenario> views = new ArrayList<>();
    private final List<AssignmentProblem> problems = new ArrayList<>();

    public Horizon(Scenario scenario) {
        this.scenario = scenario;
        periods = scenario.periods().size();
        sites = scenario.network().concentrators().size();
        firstClient = new int[periods + 1];
        capacity = new long[periods][];
        mostMoves = new int[periods];
        for (int period = 0; period < periods; period++) {
            PeriodScenario view = PeriodScenario.alone(scenario, period);
            AssignmentProblem problem = new AssignmentProblem(linksAndLimits(view.scenario()));
            views.add(view);
            problems.add(problem);
            firstClient[period + 1] = firstClient[period] + problem.terminals();
            capacity[period] = IntStream.range(0, problem.mapping().firstOfSite(sites))
                    .mapToLong(problem::generousCapacity)
                    .toArray();
            Integer most = view.scenario().rules().maxMoves();
            mostMoves[period] = most == null ? Integer.MAX_VALUE : most;
        }
        clients = firstClient[periods];
        periodOf = new int[clients];
        for (int period = 0; period < periods; period++) {
            Arrays.fill(periodOf, firstClient[period], firstClient[period + 1], period);
        }
        firstOption = IntStream.rangeClosed(0, sites)
                .map(problems.get(0).mapping()::firstOfSite)
                .toArray();
        typicalDemand = problems.stream()
                .mapToDouble(problem -> IntStream.range(0, problem.terminals())
                        .mapToDouble(problem::leastDemand)
                        .average()
                        .orElse(1))
                .map(demand -> Math.max(1, demand))
                .toArray();
        tariff = new Tariff(scenario, problems);
        ties = new Ties(this);
    }

    private static Scenario linksAndLimits(Scenario period) {
        Network network = period.network();
        List<Concentrator> withoutLoadCosts = network.concentrators().stream()
                .map(site -> site.toBuilder()
                        .loadCost(0)
                        .sizes(site.sizes().stream()
                                .map(size -> size.withLoadCost(null))
                                .toList())
                        .build())
                .toList();
        return new Scenario(
                withoutLoadCosts.equals(network.concentrators())
                        ? network
                        : network.withSites(network.terminals(), withoutLoadCosts, network.links()),
                period.rules().without(Rule.MOVE_COST).without(Rule.MAX_MOVES));
    }

    public Scenario scenario() {
        return scenario;
    }

    public AssignmentProblem problem(int period) {
        return problems.get(period);
    }

    public int cells() {
        return periods * sites;
    }

    public int cell(int period, int site) {
        return period * sites + site;
    }

    /** False where demands or prices were rounded, so that only the checker can tell whether a programme just fits. */
    public boolean hasExactLimits() {
        return tariff.hasExactPrices() && problems.stream().allMatch(AssignmentProblem::hasExactDemands);
    }

    /** The network's terminals whose home the client is; none for a backup or a placeholder. */
    public int[] homesOf(int client) {
        int period = periodOf[client];
        Mapping mapping = problems.get(period).mapping();
        int own = client - firstClient[period];
        int[] terminals = new int[mapping.weight(own)];
        Arrays.setAll(terminals, index -> views.get(period).terminal(mapping.member(own, index)));
        return terminals;
    }

    /** The network's terminal whose backup the client is, or {@link Network#NONE}. */
    int backedUp(int client) {
        int period = periodOf[client];
        Mapping mapping = problems.get(period).mapping();
        int own = client - firstClient[period];
        return mapping.role(own) == Mapping.Role.BACKUP
                ? views.get(period).terminal(mapping.member(own, 0))
                : Network.NONE;
    }

    /** The network's plan for a complete programme. */
    public Plan toPlan(Timeline programme) {
        List<Plan> plans = new ArrayList<>();
        for (int period = 0; period < periods; period++) {
            AssignmentProblem problem = problems.get(period);
            int[] assignment = new int[problem.terminals()];
            for (int own = 0; own < assignment.length; own++) {
                int site = programme.site[firstClient[period] + own];
                assignment[own] =
                        site == Timeline.UNSERVED ? problem.mapping().unserved() : programme.option[cell(period, site)];
            }
            plans.add(views.get(period).lifted(problem.toPlan(assignment)));
        }
        return Plan.programme(plans);
    }

    /** The programme nearest to any plan of the network. Where that has too few periods, its last is kept. */
    public Timeline toProgramme(Plan plan) {
        List<Plan> given = plan.periods().isEmpty() ? List.of(plan) : plan.periods();
        Timeline programme = Timeline.empty(this);
        for (int period = 0; period < periods; period++) {
            AssignmentProblem problem = problems.get(period);
            int[] assignment =
                    problem.toAssignment(views.get(period).reduced(given.get(Math.min(period, given.size() - 1))));
            for (int own = 0; own < assignment.length; own++) {
                int option = assignment[own];
                if (option != AssignmentProblem.UNASSIGNED && problem.cost(own, option) != AssignmentProblem.NO_LINK) {
                    int site = problem.mapping().site(option);
                    programme.site[firstClient[period] + own] = site;
                    if (site != Timeline.UNSERVED) {
                        programme.option[cell(period, site)] = option;
                    }
                }
            }
        }
        return programme;
    }
}
