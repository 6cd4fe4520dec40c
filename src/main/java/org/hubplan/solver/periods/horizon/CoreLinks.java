package org.hubplan.solver.periods.horizon;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.LinkSearch;
import org.hubplan.solver.work.Effort;

/**
 * The links that the search works on: each client's cheapest, and those that today's homing or a known plan uses. For
 * all others it knows what they cost at least, so that a bound on it holds for every programme. Nothing changes once it
 * is built; the arrays are open because the hot loops read them.
 */
public final class CoreLinks {
    public static final int NONE = -1;

    public final Horizon horizon;
    public final int links;

    /** A client's links run from its entry up to the next client's, the cheapest first. */
    public final int[] first;

    /** Per link. The site may be {@link Timeline#UNSERVED}; the cost is discounted, and without moves. */
    public final int[] site;

    public final int[] client;
    public final double[] cost;
    public final long[] demand;

    /** Per link of the first period: the terminals that it takes from today's site. */
    public final int[] movesFromToday;

    /** Per client: no link outside the core costs less; infinite where there is none. */
    public final double[] elsewhere;

    /** Each cell's links, the cheapest first. */
    public final Grouping inbound;

    public final CoreRows rows;

    /** Per track: how many of their cheapest links its clients have, and the sites that they reach besides. */
    private final int[] width;

    private final int[][] extra;

    private CoreLinks(Horizon horizon, int[] width, int[][] extra, Effort effort) {
        this.horizon = horizon;
        this.width = width;
        this.extra = extra;
        first = new int[horizon.clients + 1];
        elsewhere = new double[horizon.clients];
        IntStream.Builder found = IntStream.builder();
        for (int period = 0; period < horizon.periods; period++) {
            gather(period, found, effort);
        }
        site = found.build().toArray();
        links = site.length;
        client = new int[links];
        cost = new double[links];
        demand = new long[links];
        for (int each = 0; each < horizon.clients; each++) {
            price(each);
            effort.spend(60L * (first[each + 1] - first[each]));
        }
        movesFromToday = IntStream.range(0, first[horizon.firstClient[1]])
                .map(link ->
                        site[link] == Timeline.UNSERVED ? 0 : horizon.ties.movesFromToday(client[link], site[link]))
                .toArray();
        inbound = Grouping.of(links, horizon.cells(), this::cell);
        for (int cell = 0; cell < horizon.cells(); cell++) {
            sortInbound(cell);
            effort.spend(40L * inbound.size(cell));
        }
        rows = new CoreRows(this, effort);
    }

    /** @param width how many of its cheapest links each client gets */
    public static CoreLinks of(Horizon horizon, int width, Effort effort) {
        Grouping tracks = horizon.ties.tracks;
        int[] widths = new int[tracks.groups()];
        Arrays.fill(widths, width);
        int[][] today = new int[widths.length][];
        Arrays.setAll(today, track -> horizon.ties.today(tracks.item[tracks.first[track]]));
        return new CoreLinks(horizon, widths, today, effort);
    }

    /** With twice the links for these clients' tracks. */
    public CoreLinks widened(int[] clients, Effort effort) {
        int[] wider = width.clone();
        for (int each : clients) {
            int track = horizon.ties.trackOf[each];
            wider[track] = Math.min(horizon.sites, 2 * width[track]);
        }
        return new CoreLinks(horizon, wider, extra, effort);
    }

    /** With all links that the programme uses. */
    public CoreLinks covering(Timeline programme, Effort effort) {
        int[][] more = extra.clone();
        for (int each = 0; each < horizon.clients; each++) {
            int wanted = programme.site[each];
            if (wanted >= 0 && find(each, wanted) == NONE) {
                int track = horizon.ties.trackOf[each];
                more[track] = IntStream.concat(Arrays.stream(more[track]), IntStream.of(wanted))
                        .toArray();
            }
        }
        return Arrays.equals(more, extra) ? this : new CoreLinks(horizon, width, more, effort);
    }

    /** The client's link to a site, or {@link #NONE}. */
    public int find(int ofClient, int toSite) {
        for (int link = first[ofClient]; link < first[ofClient + 1]; link++) {
            if (site[link] == toSite) {
                return link;
            }
        }
        return NONE;
    }

    /** Where a link leads; {@link #NONE} if it leaves its client unserved. */
    public int cell(int link) {
        return site[link] == Timeline.UNSERVED ? NONE : horizon.cell(horizon.periodOf[client[link]], site[link]);
    }

    private void gather(int period, IntStream.Builder found, Effort effort) {
        AssignmentProblem problem = horizon.problem(period);
        LinkSearch search = searchOfLargestSizes(period);
        double leastLoadRate =
                Arrays.stream(horizon.tariff.loadRate[period]).min().orElse(0);
        int[] listedFor = new int[horizon.sites];
        int unserved = problem.mapping().unserved();
        for (int own = 0; own < problem.terminals(); own++) {
            int each = horizon.firstClient[period] + own;
            int track = horizon.ties.trackOf[each];
            int count = search.cheapest(own, width[track] + 1);
            int size = Math.min(count, width[track]);
            elsewhere[each] = count == size
                    ? Double.POSITIVE_INFINITY
                    : (double) search.cost(size) * horizon.tariff.linkRate[period]
                            + leastLoadRate * (double) problem.leastDemand(own);
            for (int rank = 0; rank < size; rank++) {
                int to = problem.mapping().site(search.concentrator(rank));
                listedFor[to] = own + 1;
                found.add(to);
            }
            for (int to : extra[track]) {
                if (listedFor[to] != own + 1 && exists(problem, own, horizon.firstOption[to])) {
                    listedFor[to] = own + 1;
                    found.add(to);
                    size++;
                }
            }
            if (unserved != AssignmentProblem.UNASSIGNED && exists(problem, own, unserved)) {
                found.add(Timeline.UNSERVED);
                size++;
            }
            first[each + 1] = first[each] + size;
            effort.spend(300 + 150L * count);
        }
    }

    private static boolean exists(AssignmentProblem problem, int terminal, int concentrator) {
        return problem.cost(terminal, concentrator) != AssignmentProblem.NO_LINK;
    }

    /** Finds each site once, where any of its sizes has room. */
    private LinkSearch searchOfLargestSizes(int period) {
        AssignmentProblem problem = horizon.problem(period);
        LinkSearch search = problem.newLinkSearch();
        IntStream.range(0, problem.concentrators()).forEach(option -> search.setRoom(option, -1));
        for (int each = 0; each < horizon.sites; each++) {
            search.setRoom(
                    horizon.firstOption[each],
                    Arrays.stream(horizon.capacity[period], horizon.firstOption[each], horizon.firstOption[each + 1])
                            .max()
                            .orElseThrow());
        }
        return search;
    }

    /** An insertion sort, since all but a client's last few links are in order. */
    private void price(int each) {
        int period = horizon.periodOf[each];
        AssignmentProblem problem = horizon.problem(period);
        int own = each - horizon.firstClient[period];
        for (int link = first[each]; link < first[each + 1]; link++) {
            int to = site[link];
            int option = to == Timeline.UNSERVED ? problem.mapping().unserved() : horizon.firstOption[to];
            double price = (double) problem.cost(own, option) * horizon.tariff.linkRate[period];
            int slot = link;
            for (; slot > first[each] && cost[slot - 1] > price; slot--) {
                site[slot] = site[slot - 1];
                cost[slot] = cost[slot - 1];
                demand[slot] = demand[slot - 1];
            }
            site[slot] = to;
            cost[slot] = price;
            demand[slot] = problem.demand(own, option);
            client[link] = each;
        }
    }

    private void sortInbound(int cell) {
        long[] keys = new long[inbound.size(cell)];
        int from = inbound.first[cell];
        Arrays.setAll(keys, rank -> {
            int link = inbound.item[from + rank];
            return (long) Float.floatToIntBits((float) cost[link]) << Integer.SIZE | link;
        });
        Arrays.sort(keys);
        for (int rank = 0; rank < keys.length; rank++) {
            inbound.item[from + rank] = (int) keys[rank];
        }
    }
}
