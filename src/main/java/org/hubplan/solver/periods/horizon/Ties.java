package org.hubplan.solver.periods.horizon;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hubplan.model.Network;

/**
 * What joins a period's clients to the next one's. A <b>tie</b> joins two homes that share terminals, which all move if
 * the two are served by different sites. A <b>track</b> is a run of clients, one a period, that stand for the same
 * terminal. Ties run along tracks, and across them only where the groups of {@code together} change.
 */
public final class Ties {
    public static final int NONE = -1;

    /** Per tie: the earlier client, the later one, and how many terminals they share. Free moves have no ties. */
    public final int[] before;

    public final int[] after;
    public final int[] weight;

    /** Each client's ties, to either side. */
    public final Grouping ofClient;

    /** Each track's clients, in order. */
    public final Grouping tracks;

    public final int[] trackOf;

    /** Per client: the weight of its tie to the one before it on its track. */
    public final int[] trackWeight;

    /** Per period and terminal of the network: the client that is its home, or {@link #NONE} if it is not there. */
    public final int[][] homeClient;

    /** Whether any tie joins two tracks. */
    public final boolean crossTracks;

    /** Per client of the first period: the sites that serve its terminals today. */
    private final int[][] today;

    Ties(Horizon horizon) {
        Network network = horizon.scenario().network();
        int terminals = network.terminals().size();
        IntStream.Builder ends = IntStream.builder();
        IntStream.Builder weights = IntStream.builder();
        trackOf = new int[horizon.clients];
        trackWeight = new int[horizon.clients];
        today = new int[horizon.firstClient[1]][];
        boolean[] continued = new boolean[horizon.clients];
        int[] last = none(2 * terminals);
        int trackCount = 0;
        homeClient = new int[horizon.periods][];
        for (int period = 0; period < horizon.periods; period++) {
            int[] previous = last;
            last = none(2 * terminals);
            boolean counted = horizon.tariff.moveCost[period] > 0 || horizon.mostMoves[period] < Integer.MAX_VALUE;
            for (int client = horizon.firstClient[period]; client < horizon.firstClient[period + 1]; client++) {
                int backedUp = horizon.backedUp(client);
                int[] homes = horizon.homesOf(client);
                int[] roles = backedUp == Network.NONE ? homes : new int[] {terminals + backedUp};
                int[] earlier = new int[roles.length];
                for (int index = 0; index < roles.length; index++) {
                    earlier[index] = previous[roles[index]];
                    last[roles[index]] = client;
                }
                Arrays.sort(earlier);
                trackOf[client] = NONE;
                for (int from = 0, to = 0; from < earlier.length; from = to) {
                    int other = earlier[from];
                    while (to < earlier.length && earlier[to] == other) {
                        to++;
                    }
                    int shared = counted && backedUp == Network.NONE ? to - from : 0;
                    if (other != NONE && shared > 0) {
                        ends.add(other).add(client);
                        weights.add(shared);
                    }
                    if (other != NONE && trackOf[client] == NONE && !continued[other]) {
                        continued[other] = true;
                        trackOf[client] = trackOf[other];
                        trackWeight[client] = shared;
                    }
                }
                trackOf[client] = trackOf[client] == NONE ? trackCount++ : trackOf[client];
                if (period == 0) {
                    today[client] = Arrays.stream(homes)
                            .map(network::current)
                            .filter(site -> site != Network.NONE)
                            .toArray();
                }
            }
            homeClient[period] = Arrays.copyOf(last, terminals);
        }
        int[] both = ends.build().toArray();
        weight = weights.build().toArray();
        before = IntStream.range(0, weight.length).map(tie -> both[2 * tie]).toArray();
        after = IntStream.range(0, weight.length).map(tie -> both[2 * tie + 1]).toArray();
        ofClient = Grouping.of(both.length, horizon.clients, end -> both[end]);
        Arrays.setAll(ofClient.item, slot -> ofClient.item[slot] / 2);
        tracks = Grouping.of(horizon.clients, trackCount, client -> trackOf[client]);
        crossTracks = IntStream.range(0, weight.length).anyMatch(tie -> trackOf[before[tie]] != trackOf[after[tie]]);
    }

    public int count() {
        return weight.length;
    }

    /** The sites that serve the client's terminals today; none after the first period. */
    int[] today(int client) {
        return client < today.length ? today[client] : new int[0];
    }

    /** How many terminals leave today's site if the client is served by this one, or by any other for {@link #NONE}. */
    public int movesFromToday(int client, int site) {
        int moves = 0;
        for (int index = 0; client < today.length && index < today[client].length; index++) {
            moves += today[client][index] == site ? 0 : 1;
        }
        return moves;
    }

    private static int[] none(int length) {
        int[] clients = new int[length];
        Arrays.fill(clients, NONE);
        return clients;
    }
}
