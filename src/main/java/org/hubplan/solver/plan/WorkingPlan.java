package org.hubplan.solver.plan;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.hubplan.model.Plan;
import org.hubplan.solver.limits.RowActivity;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.jspecify.annotations.Nullable;

/** A working solution, with its cost, loads and members kept up to date. It may be partial or break limits. */
public final class WorkingPlan {
    public static final int NONE = AssignmentProblem.UNASSIGNED;

    private final AssignmentProblem problem;
    private final int[] concentratorOf;
    private final long[] linkCost;
    private final long[] linkDemand;
    private final long[] room;
    private final int[] memberCount;
    private final int[] firstMember;
    private final int[] nextMember;
    private final int[] previousMember;

    /** Null where the problem has no side limits. */
    private final @Nullable RowActivity rows;

    private long cost;
    private int unassigned;
    private int overloaded;

    public WorkingPlan(AssignmentProblem problem) {
        this.problem = problem;
        unassigned = problem.terminals();
        concentratorOf = new int[unassigned];
        linkCost = new long[unassigned];
        linkDemand = new long[unassigned];
        nextMember = new int[unassigned];
        previousMember = new int[unassigned];
        room = new long[problem.concentrators()];
        memberCount = new int[room.length];
        firstMember = new int[room.length];
        Arrays.fill(concentratorOf, NONE);
        Arrays.fill(firstMember, NONE);
        Arrays.setAll(room, problem::capacity);
        rows = problem.sideLimits().isEmpty() ? null : new RowActivity(problem.sideLimits());
    }

    private WorkingPlan(WorkingPlan other) {
        problem = other.problem;
        concentratorOf = other.concentratorOf.clone();
        linkCost = other.linkCost.clone();
        linkDemand = other.linkDemand.clone();
        room = other.room.clone();
        memberCount = other.memberCount.clone();
        firstMember = other.firstMember.clone();
        nextMember = other.nextMember.clone();
        previousMember = other.previousMember.clone();
        rows = other.rows == null ? null : new RowActivity(other.rows);
        cost = other.cost;
        unassigned = other.unassigned;
        overloaded = other.overloaded;
    }

    /** A copy that homes terminals as the assignment does, or not at all where their link does not exist. */
    public WorkingPlan changedTo(int[] assignment) {
        WorkingPlan plan = copy();
        for (int terminal = 0; terminal < assignment.length; terminal++) {
            int concentrator = assignment[terminal];
            if (concentrator != concentratorOf[terminal]) {
                long newCost = concentrator == NONE ? AssignmentProblem.NO_LINK : problem.cost(terminal, concentrator);
                plan.lift(terminal);
                if (newCost != AssignmentProblem.NO_LINK) {
                    plan.move(terminal, concentrator, newCost, problem.demand(terminal, concentrator));
                }
            }
        }
        return plan;
    }

    /** As {@link #changedTo(int[])}, for a plan of the network. */
    public WorkingPlan changedTo(Plan plan) {
        return changedTo(problem.toAssignment(plan));
    }

    public WorkingPlan copy() {
        return new WorkingPlan(this);
    }

    /** The link must exist. */
    public void move(int terminal, int concentrator) {
        move(terminal, concentrator, problem.cost(terminal, concentrator), problem.demand(terminal, concentrator));
    }

    public void move(LinkGraph graph, int link) {
        move(graph.terminal[link], graph.concentrator[link], graph.cost[link], graph.demand[link]);
    }

    /** Homes the terminal as another plan does. */
    public void follow(WorkingPlan other, int terminal) {
        move(terminal, other.concentratorOf[terminal], other.linkCost[terminal], other.linkDemand[terminal]);
    }

    public void move(int terminal, int concentrator, long newCost, long newDemand) {
        lift(terminal);
        concentratorOf[terminal] = concentrator;
        linkCost[terminal] = newCost;
        linkDemand[terminal] = newDemand;
        unassigned--;
        cost += newCost + (memberCount[concentrator]++ == 0 ? problem.openingCost(concentrator) : 0);
        changeRoom(concentrator, -newDemand);
        countInRows(terminal, concentrator, 1, memberCount[concentrator] == 1);
        int next = firstMember[concentrator];
        nextMember[terminal] = next;
        previousMember[terminal] = NONE;
        firstMember[concentrator] = terminal;
        if (next != NONE) {
            previousMember[next] = terminal;
        }
    }

    /** Leaves the terminal unassigned. */
    public void lift(int terminal) {
        int concentrator = concentratorOf[terminal];
        if (concentrator == NONE) {
            return;
        }
        concentratorOf[terminal] = NONE;
        unassigned++;
        cost -= linkCost[terminal] + (--memberCount[concentrator] == 0 ? problem.openingCost(concentrator) : 0);
        changeRoom(concentrator, linkDemand[terminal]);
        countInRows(terminal, concentrator, -1, memberCount[concentrator] == 0);
        int next = nextMember[terminal];
        int previous = previousMember[terminal];
        if (previous == NONE) {
            firstMember[concentrator] = next;
        } else {
            nextMember[previous] = next;
        }
        if (next != NONE) {
            previousMember[next] = previous;
        }
    }

    private void countInRows(int terminal, int concentrator, int sign, boolean opensOrShuts) {
        if (rows != null) {
            rows.countLink(terminal, concentrator, linkDemand[terminal], sign);
            if (opensOrShuts) {
                rows.countOpening(concentrator, sign);
            }
        }
    }

    private void changeRoom(int concentrator, long change) {
        overloaded -= room[concentrator] < 0 ? 1 : 0;
        room[concentrator] += change;
        overloaded += room[concentrator] < 0 ? 1 : 0;
    }

    public AssignmentProblem problem() {
        return problem;
    }

    public int terminals() {
        return concentratorOf.length;
    }

    public int concentrators() {
        return room.length;
    }

    public long cost() {
        return cost;
    }

    public boolean isFeasible() {
        return unassigned == 0 && overloaded == 0 && brokenRows() == 0;
    }

    public boolean hasOverloads() {
        return overloaded > 0;
    }

    public int brokenRows() {
        return rows == null ? 0 : rows.brokenRows();
    }

    /** How much the sum of the side row with this key may still grow. */
    public long rowSlack(long row) {
        return requireNonNull(rows).slack(row);
    }

    public int unassigned() {
        return unassigned;
    }

    /** The unassigned terminals, heaviest first. */
    public int[] unassignedByDemand() {
        return IntStream.range(0, concentratorOf.length)
                .filter(terminal -> concentratorOf[terminal] == NONE)
                .boxed()
                .sorted(Comparator.comparingLong(problem::leastDemand).reversed())
                .mapToInt(Integer::intValue)
                .toArray();
    }

    public int concentratorOf(int terminal) {
        return concentratorOf[terminal];
    }

    public long linkCost(int terminal) {
        return linkCost[terminal];
    }

    public long linkDemand(int terminal) {
        return linkDemand[terminal];
    }

    /** The cost of the terminal's link, plus its demand at its concentrator's price. */
    public double value(int terminal, double[] price) {
        return (double) linkCost[terminal] + price[concentratorOf[terminal]] * (double) linkDemand[terminal];
    }

    /** Negative when overloaded. */
    public long room(int concentrator) {
        return room[concentrator];
    }

    public int memberCount(int concentrator) {
        return memberCount[concentrator];
    }

    /** With {@link #nextMember}, walks a concentrator's terminals up to {@link #NONE}. */
    public int firstMember(int concentrator) {
        return firstMember[concentrator];
    }

    public int nextMember(int terminal) {
        return nextMember[terminal];
    }

    public int[] toArray() {
        return concentratorOf.clone();
    }

    public int[] members(int concentrator) {
        int[] members = new int[memberCount[concentrator]];
        for (int index = 0, member = firstMember[concentrator]; member != NONE; member = nextMember[member]) {
            members[index++] = member;
        }
        return members;
    }

    /** A feasible plan in the form that leaves the engine. */
    public CostedPlan toCostedPlan() {
        return new CostedPlan(cost, problem.toPlan(concentratorOf));
    }

    /** The terminals that the other plan homes differently. */
    public int[] differences(WorkingPlan other) {
        return IntStream.range(0, concentratorOf.length)
                .filter(terminal -> concentratorOf[terminal] != other.concentratorOf[terminal])
                .toArray();
    }
}
