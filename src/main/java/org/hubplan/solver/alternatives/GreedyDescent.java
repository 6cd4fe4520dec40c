package org.hubplan.solver.alternatives;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hubplan.model.result.Figure;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.Objectives;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.LinkSearch;
import org.hubplan.solver.reduction.Mapping;
import org.hubplan.solver.work.Effort;

/**
 * Lowers a figure of a plan by single moves, each of which may push one other terminal aside. It needs no prices and no
 * set-up, so it is all that a huge network has time for, and elsewhere it gives the probes plans to start from.
 */
final class GreedyDescent {
    private static final int NONE = WorkingPlan.NONE;

    /** Concentrators tried for a terminal, and members of each that are tried for pushing aside. */
    private static final int OPTIONS = 4;

    private static final int MOST_PUSHED = 12;
    private static final long LOOKUP_TICKS = 1000;
    private static final long TICKS_PER_TERMINAL = 20_000;
    private static final int LEAST_TERMINALS = 200;

    /** The share of the peak that its first cut takes, and the share under which cuts are not worth trying. */
    private static final double FIRST_CUT = 0.01;

    private static final double LEAST_CUT = 0.0002;

    private final AssignmentProblem problem;
    private final Mapping mapping;
    private final Objectives objectives;
    private final long mostCost;
    private final long mostTicks;
    private final Effort effort;
    private final WorkingPlan plan;

    /** The first knows only the capacities, the second the room that is left. */
    private final LinkSearch anywhere;

    private final LinkSearch withRoom;

    /** Per concentrator: the capacity that is out of bounds. */
    private final long[] withheld;

    /** Each terminal that was moved since the last kept plan, with where it came from. */
    private final Deque<int[]> trail = new ArrayDeque<>();

    private final List<CostedPlan> found = new ArrayList<>();
    private final long costStep;
    private long nextCost;

    /** Which links a move may take. */
    private interface Allowed {
        boolean test(int terminal, int concentrator);
    }

    private GreedyDescent(VariantSolver variants, CostedPlan start, long mostCost, int stages, Effort effort) {
        problem = variants.problem;
        mapping = problem.mapping();
        objectives = variants.objectives;
        this.mostCost = mostCost;
        this.effort = effort;
        mostTicks = ticks(variants);
        plan = new WorkingPlan(problem).changedTo(start.plan());
        anywhere = problem.newLinkSearch();
        withRoom = problem.newLinkSearch();
        withheld = new long[problem.concentrators()];
        IntStream.range(0, withheld.length).forEach(each -> withhold(each, 0));
        costStep = Math.max(1, (mostCost - start.cost()) / stages);
        nextCost = start.cost() + costStep;
        effort.spend(LOOKUP_TICKS * problem.terminals());
    }

    /** The most that one takes. */
    static long ticks(VariantSolver variants) {
        return TICKS_PER_TERMINAL * Math.max(LEAST_TERMINALS, variants.problem.terminals());
    }

    /** @param stages about how many plans on the way to the highest cost are kept */
    static void step(VariantSolver variants, Figure figure, CostedPlan start, long mostCost, int stages) {
        variants.step(effort -> {
            List<CostedPlan> found = new GreedyDescent(variants, start, mostCost, stages, effort).lower(figure);
            return () -> found.forEach(variants::found);
        });
    }

    private List<CostedPlan> lower(Figure figure) {
        switch (figure) {
            case MOVES -> sendHome();
            case CONCENTRATORS_USED -> emptySites();
            case PEAK_UTILISATION_PERCENT -> cutPeak();
            case LONGEST_LINK -> shortenLinks();
            case UNSERVED_DEMAND -> serveMore();
        }
        found.add(plan.toCostedPlan());
        return found;
    }

    private void sendHome() {
        int[] moved = sorted(
                IntStream.range(0, problem.terminals())
                        .filter(terminal -> hasMoved(terminal)
                                && problem.cost(terminal, today(terminal)) != AssignmentProblem.NO_LINK),
                terminal -> (double) (problem.cost(terminal, today(terminal)) - plan.linkCost(terminal)));
        // Each return makes room for others, which a later pass finds. Pushing aside costs more, so it comes last.
        for (int pass = 0; pass < OPTIONS; pass++) {
            Allowed pushes = pass < OPTIONS / 2 ? (other, site) -> false : (other, site) -> hasMoved(other);
            for (int terminal : moved) {
                if (hasTime() && hasMoved(terminal)) {
                    settle(place(terminal, today(terminal), pushes));
                }
            }
        }
    }

    private boolean hasMoved(int terminal) {
        int today = today(terminal);
        int site = mapping.site(plan.concentratorOf(terminal));
        return today != NONE && site != NONE && site != mapping.site(today);
    }

    /** Today's site at the size that it has in the plan. */
    private int today(int terminal) {
        int site = mapping.weight(terminal) == 0
                ? NONE
                : problem.scenario().network().current(mapping.member(terminal, 0));
        return site == NONE
                ? NONE
                : IntStream.range(mapping.firstOfSite(site), mapping.firstOfSite(site + 1))
                        .filter(size -> plan.memberCount(size) > 0)
                        .findFirst()
                        .orElse(mapping.firstOfSite(site));
    }

    private void emptySites() {
        IntStream.range(0, withheld.length)
                .filter(site -> plan.memberCount(site) == 0)
                .forEach(site -> withhold(site, problem.capacity(site) + 1));
        for (int site : sorted(sitesInUse(), each -> (double) load(each))) {
            withhold(site, problem.capacity(site) + 1);
            if (!settle(Arrays.stream(plan.members(site)).allMatch(member -> rehome(member, this::isServing)))) {
                withhold(site, 0);
            }
        }
    }

    private void cutPeak() {
        double[] levelPerLoad = new double[withheld.length];
        Arrays.setAll(
                levelPerLoad,
                site -> (double) objectives.peakLevel(site, problem.capacity(site))
                        / Math.max(1, (double) problem.capacity(site)));
        for (double cut = FIRST_CUT; cut >= LEAST_CUT && hasTime(); ) {
            double peak = sitesInUse()
                    .mapToDouble(site -> levelPerLoad[site] * (double) load(site))
                    .max()
                    .orElse(0);
            for (int site = 0; site < withheld.length; site++) {
                long most = levelPerLoad[site] == 0 ? Long.MAX_VALUE : (long) ((1 - cut) * peak / levelPerLoad[site]);
                withhold(site, Math.max(0, problem.capacity(site) - most));
            }
            effort.spend(LOOKUP_TICKS / 10 * withheld.length);
            cut = settle(peak > 0 && sitesInUse().allMatch(this::relieve)) ? cut : cut / 3;
        }
    }

    /** Moves off the members that cost least to move for their demand, until the concentrator is within bounds. */
    private boolean relieve(int site) {
        if (room(site) < 0) {
            for (int member : sorted(Arrays.stream(plan.members(site)), this::costOfLeaving)) {
                if (room(site) < 0 && plan.concentratorOf(member) == site && plan.linkDemand(member) > 0) {
                    rehome(member, this::isServing);
                }
            }
        }
        return room(site) >= 0 && plan.cost() <= mostCost;
    }

    private double costOfLeaving(int terminal) {
        effort.spend(LOOKUP_TICKS);
        return withRoom.cheapest(terminal, 1) == 0
                ? Double.MAX_VALUE
                : (double) (withRoom.cost(0) - plan.linkCost(terminal))
                        / Math.max(1, (double) plan.linkDemand(terminal));
    }

    private void shortenLinks() {
        double[] length = new double[problem.terminals()];
        Arrays.setAll(length, terminal -> length(terminal, plan.concentratorOf(terminal)));
        PriorityQueue<Integer> longest = new PriorityQueue<>(Comparator.comparingDouble(terminal -> -length[terminal]));
        IntStream.range(0, length.length).forEach(longest::add);
        for (boolean shortened = true; shortened && hasTime(); ) {
            int terminal = longest.remove();
            double now = length(terminal, plan.concentratorOf(terminal));
            shortened = now != length[terminal]
                    || settle(rehome(terminal, (other, site) -> isServing(other, site) && length(other, site) < now));
            length[terminal] = length(terminal, plan.concentratorOf(terminal));
            longest.add(terminal);
        }
    }

    private double length(int terminal, int concentrator) {
        int site = mapping.site(concentrator);
        double longest = 0;
        for (int index = 0; site != NONE && index < mapping.memberCount(terminal); index++) {
            longest = Math.max(longest, problem.scenario().network().linkCost(mapping.member(terminal, index), site));
        }
        return longest;
    }

    private void serveMore() {
        withhold(mapping.unserved(), problem.capacity(mapping.unserved()) + 1);
        for (int terminal : sorted(Arrays.stream(plan.members(mapping.unserved())), this::costOfLeaving)) {
            settle(rehome(terminal, this::isServing));
        }
    }

    private boolean isServing(int terminal, int concentrator) {
        return concentrator != mapping.unserved() && concentrator != plan.concentratorOf(terminal);
    }

    /** Takes the cheapest of a few ways to another concentrator. */
    private boolean rehome(int terminal, Allowed allowed) {
        if (!hasTime()) {
            return false;
        }
        int[] options = IntStream.concat(options(withRoom, terminal), options(anywhere, terminal))
                .filter(site -> withheld[site] <= problem.capacity(site) && allowed.test(terminal, site))
                .distinct()
                .toArray();
        int best = NONE;
        long least = Long.MAX_VALUE;
        for (int site : options) {
            int mark = trail.size();
            boolean mayPay = plan.cost() - plan.linkCost(terminal) + problem.cost(terminal, site) < least;
            if (mayPay && place(terminal, site, allowed) && plan.cost() < least) {
                least = plan.cost();
                best = site;
            }
            undoTo(mark);
        }
        return best != NONE && place(terminal, best, allowed);
    }

    private IntStream options(LinkSearch search, int terminal) {
        effort.spend(LOOKUP_TICKS);
        return Arrays.stream(IntStream.range(0, search.cheapest(terminal, OPTIONS))
                .map(search::concentrator)
                .toArray());
    }

    /** Moves the terminal, and if need be pushes aside the member that is cheapest to move. Undoes both if that fails. */
    private boolean place(int terminal, int site, Allowed pushes) {
        int mark = trail.size();
        move(terminal, site);
        if (room(site) < 0) {
            pushAside(site, terminal, pushes);
        }
        if (room(site) < 0 || plan.brokenRows() > 0) {
            undoTo(mark);
            return false;
        }
        return true;
    }

    private void pushAside(int site, int newcomer, Allowed pushes) {
        int chosen = NONE;
        int target = NONE;
        long least = Long.MAX_VALUE;
        int tried = 0;
        for (int member = plan.firstMember(site); member != NONE && tried < MOST_PUSHED; ) {
            if (member != newcomer && plan.linkDemand(member) >= -room(site)) {
                tried++;
                effort.spend(LOOKUP_TICKS / 2);
                if (withRoom.cheapest(member, 1) > 0
                        && withRoom.concentrator(0) != mapping.unserved()
                        && withRoom.cost(0) - plan.linkCost(member) < least
                        && pushes.test(member, withRoom.concentrator(0))) {
                    chosen = member;
                    target = withRoom.concentrator(0);
                    least = withRoom.cost(0) - plan.linkCost(member);
                }
            }
            member = plan.nextMember(member);
        }
        if (chosen != NONE) {
            move(chosen, target);
        }
    }

    /** Keeps the moves since the last call if they did their job and the plan is good, and else undoes them. */
    private boolean settle(boolean done) {
        if (!done || !plan.isFeasible() || plan.cost() > mostCost) {
            undoTo(0);
            return false;
        }
        trail.clear();
        if (plan.cost() >= nextCost - costStep / 4) {
            found.add(plan.toCostedPlan());
            nextCost = Math.max(nextCost, plan.cost()) + costStep;
        }
        return true;
    }

    private void move(int terminal, int site) {
        trail.push(new int[] {terminal, plan.concentratorOf(terminal)});
        put(terminal, site);
    }

    private void undoTo(int mark) {
        while (trail.size() > mark) {
            int[] last = trail.pop();
            put(last[0], last[1]);
        }
    }

    private void put(int terminal, int site) {
        int from = plan.concentratorOf(terminal);
        plan.move(terminal, site);
        withRoom.setRoom(from, room(from));
        withRoom.setRoom(site, room(site));
        effort.spend(LOOKUP_TICKS / 5);
    }

    private void withhold(int site, long capacity) {
        withheld[site] = capacity;
        withRoom.setRoom(site, room(site));
    }

    private long room(int site) {
        return plan.room(site) - withheld[site];
    }

    private long load(int site) {
        return problem.capacity(site) - plan.room(site);
    }

    private IntStream sitesInUse() {
        return IntStream.range(0, withheld.length)
                .filter(site -> site != mapping.unserved() && plan.memberCount(site) > 0);
    }

    private boolean hasTime() {
        return effort.spent() < mostTicks;
    }

    private static int[] sorted(IntStream items, IntToDoubleFunction key) {
        record Keyed(int item, double key) {}
        return items.mapToObj(item -> new Keyed(item, key.applyAsDouble(item)))
                .sorted(Comparator.comparingDouble(Keyed::key))
                .mapToInt(Keyed::item)
                .toArray();
    }
}
