package org.hubplan.solver.problem;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.solver.limits.SideLimits;
import org.hubplan.solver.limits.Terms;
import org.hubplan.solver.reduction.ReducedScenario;
import org.hubplan.solver.reduction.UnservedTerms;
import org.hubplan.solver.rules.RuleUnits;

/** A reduced scenario with its opening costs and side limits. {@link #toPlan} lifts an assignment back. */
public final class AssignmentProblem extends ReducedScenario {

    private final SideLimits sideLimits;
    private final SideLimits generousSideLimits;
    private final boolean exactAmounts;

    private final long[] openingCost;

    private final boolean choosesSites;

    public AssignmentProblem(Scenario scenario) {
        this(scenario, UnservedTerms.NONE);
    }

    public AssignmentProblem(Scenario scenario, UnservedTerms unserved) {
        super(scenario, unserved);
        RuleUnits units = new RuleUnits(this);
        exactAmounts = units.isExact();
        sideLimits = units.rows(false);
        generousSideLimits = exactAmounts ? sideLimits : units.rows(true);
        openingCost = new long[capacity.length];
        Arrays.setAll(openingCost, links::openingCost);
        Terms terms = new Terms();
        choosesSites = hasOpeningCosts()
                || IntStream.range(0, capacity.length).anyMatch(site -> sideLimits.discouragesOpening(site, terms));
    }

    /** The limits that plans keep to, beyond the capacities. */
    public SideLimits sideLimits() {
        return sideLimits;
    }

    /** The side limits to prove things with, like {@link #generousCapacity}. */
    public SideLimits generousSideLimits() {
        return generousSideLimits;
    }

    public long openingCost(int concentrator) {
        return openingCost[concentrator];
    }

    public boolean hasOpeningCosts() {
        return Arrays.stream(openingCost).anyMatch(cost -> cost > 0);
    }

    /** Whether a cost or a limit can be a reason to leave concentrators shut. */
    public boolean choosesSites() {
        return choosesSites;
    }

    /** Whether it has the network's own sites, and no side limits. */
    public boolean isPlain() {
        return mapping.isIdentity() && sideLimits.isEmpty();
    }

    /** The network's plan for an assignment of this problem. */
    public Plan toPlan(int[] concentratorOf) {
        return mapping.isIdentity() ? new Plan(concentratorOf) : mapping.lift(concentratorOf);
    }

    /** The assignment nearest to a plan of the network, which may be partial or break limits. */
    public int[] toAssignment(Plan plan) {
        return mapping.isIdentity() ? plan.toArray() : mapping.reduce(plan);
    }

    /** The cost of the assigned terminals and of the concentrators that they use. Their links must exist. */
    public long planCost(int[] concentratorOf) {
        boolean[] used = new boolean[concentrators()];
        long total = 0;
        for (int terminal = 0; terminal < concentratorOf.length; terminal++) {
            int concentrator = concentratorOf[terminal];
            if (concentrator != UNASSIGNED) {
                total += cost(terminal, concentrator) + (used[concentrator] ? 0 : openingCost[concentrator]);
                used[concentrator] = true;
            }
        }
        return total;
    }

    /** A copy of any assignment without the terminals whose link is missing or whose concentrator is full by then. */
    public int[] feasiblePart(int[] concentratorOf) {
        int[] part = new int[terminals()];
        long[] room = capacity.clone();
        for (int terminal = 0; terminal < part.length; terminal++) {
            int concentrator = concentratorOf[terminal];
            part[terminal] = UNASSIGNED;
            if (concentrator != UNASSIGNED
                    && cost(terminal, concentrator) != NO_LINK
                    && demand(terminal, concentrator) <= room[concentrator]) {
                room[concentrator] -= demand(terminal, concentrator);
                part[terminal] = concentrator;
            }
        }
        return part;
    }

    /** No plan costs more. */
    public long dearestPlan() {
        return links.costScale().dearestPlan();
    }

    /** A cost of this problem in the user's numbers. */
    public BigDecimal userCost(long cost) {
        return links.costScale().cost(cost);
    }

    /** False where costs were rounded down to avoid overflow: bounds still hold, but an optimum is not proved. */
    public boolean hasExactCosts() {
        return links.costScale().isExact();
    }

    /** False where demands were rounded up to avoid overflow: plans still fit, but proofs need generous capacities. */
    public boolean hasExactDemands() {
        return exactAmounts;
    }
}
