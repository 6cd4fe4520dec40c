package org.hubplan.solver.improve;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.solver.exact.Balancing;
import org.hubplan.solver.exact.FlowParameters;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.problem.LinkSearch;
import org.hubplan.solver.work.Effort;

/**
 * An assignment neighbourhood (cyclic exchange). Lets terminals of like demand trade places. Each concentrator offers
 * the seat of one such member, with its spare room, and {@link Balancing} fills the seats at least cost. The packing
 * stays feasible, and a trade may span the whole map, which neither a chain nor a region can where there is next to no
 * room.
 */
public final class Reseating {
    private static final FlowParameters TUNING = FlowParameters.DEFAULT;

    private final WorkingPlan homing;
    private final AssignmentProblem problem;
    private final double[] price;
    private final SplittableRandom random;
    private final Effort effort;
    private final LinkSearch search;

    private Reseating(WorkingPlan homing, double[] price, SplittableRandom random, Effort effort) {
        this.homing = homing;
        this.price = price;
        this.random = random;
        this.effort = effort;
        problem = homing.problem();
        search = problem.newLinkSearch();
        for (int concentrator = 0; concentrator < price.length; concentrator++) {
            search.setPrice(concentrator, price[concentrator]);
        }
    }

    /** Takes each band once. Changes the feasible plan in place, and never makes it dearer. */
    public static void improve(WorkingPlan homing, double[] price, SplittableRandom random, Effort effort) {
        Reseating reseating = new Reseating(homing, price, random, effort);
        long[] demands = IntStream.range(0, homing.terminals())
                .mapToLong(homing::linkDemand)
                .sorted()
                .toArray();
        int outliers = demands.length / TUNING.outlierDivisor();
        long spread = (demands[demands.length - 1 - outliers] - demands[outliers]) / (2 * TUNING.bands());
        double shift = random.nextDouble();
        for (int band = TUNING.bands() - 1; band >= 0; band--) {
            reseating.trade(demands[(int) ((band + shift) / TUNING.bands() * (demands.length - 1))], spread);
        }
    }

    private void trade(long demand, long spread) {
        long[] seats = new long[price.length];
        IntStream.Builder chosen = IntStream.builder();
        for (int concentrator = 0; concentrator < seats.length; concentrator++) {
            int member = anyMember(concentrator, demand - spread, demand + spread);
            boolean shut = homing.memberCount(concentrator) == 0 && problem.openingCost(concentrator) > 0;
            long room = shut ? -1 : homing.room(concentrator);
            if (member != WorkingPlan.NONE) {
                chosen.add(member);
                room += homing.linkDemand(member);
            }
            search.setRoom(concentrator, room);
            seats[concentrator] = 1;
        }
        effort.spend(10L * homing.terminals() + 100L * seats.length);
        int[] terminals = chosen.build().toArray();
        LinkGraph graph = linksOf(terminals, seats);
        int[] home = Arrays.stream(terminals).map(homing::concentratorOf).toArray();
        long[] seatPrice = Arrays.stream(price)
                .mapToLong(each -> Math.min(problem.dearestPlan(), Math.round(each * (double) demand)))
                .toArray();
        Balancing balancing = new Balancing(graph, seatPrice, home, effort);
        balancing.pushOverloads();
        balancing.fillPricedRoom();
        for (int index = 0; index < terminals.length; index++) {
            int link = graph.find(index, home[index]);
            homing.move(terminals[index], home[index], graph.cost[link], graph.demand[link]);
        }
    }

    /** Each terminal keeps its present link, so the seats can always be filled. */
    private LinkGraph linksOf(int[] terminals, long[] seats) {
        LinkGraph.Builder builder = new LinkGraph.Builder(seats, new long[seats.length]);
        for (int terminal : terminals) {
            builder.addLink(homing.concentratorOf(terminal), homing.linkCost(terminal), homing.linkDemand(terminal));
            int found = search.cheapest(terminal, TUNING.seatLinks());
            for (int rank = 0; rank < found; rank++) {
                if (!builder.hasLink(search.concentrator(rank))) {
                    builder.addLink(search.concentrator(rank), search.cost(rank), search.demand(rank));
                }
            }
            builder.endTerminal();
            effort.spend(1000 + 150L * found);
        }
        return builder.build();
    }

    private int anyMember(int concentrator, long leastDemand, long mostDemand) {
        int chosen = WorkingPlan.NONE;
        int count = 0;
        for (int member = homing.firstMember(concentrator);
                member != WorkingPlan.NONE;
                member = homing.nextMember(member)) {
            long demand = homing.linkDemand(member);
            if (demand >= leastDemand && demand <= mostDemand && random.nextInt(++count) == 0) {
                chosen = member;
            }
        }
        return chosen;
    }
}
