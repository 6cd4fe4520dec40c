package org.hubplan.solver.rules;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.IntToLongFunction;

/**
 * A maximum flow of demand from terminals to concentrators, in which a terminal may be split over its links (Dinic's
 * method). Links can be added between calls of {@link #maximise}, which carries on from the flow so far.
 *
 * <p>Nodes are the terminals and then the concentrators. Link k is the arc 2k towards its concentrator, which has no
 * limit, and the arc 2k + 1 back, which can return what the link carries.
 */
final class DemandFlow {
    private static final int END = -1;
    private static final int UNREACHED = -1;

    private final int terminals;

    /** Per terminal the demand not yet sent, and per concentrator the room left. */
    private final long[] rest;

    private final int[] firstArc;
    private final int[] currentArc;
    private final int[] level;
    private final int[] queue;
    private final int[] path;
    private int[] target = new int[64];
    private int[] nextArc = new int[64];
    private long[] flow = new long[32];
    private int arcs;

    DemandFlow(int terminals, IntToLongFunction demand, int concentrators, IntToLongFunction capacity) {
        this.terminals = terminals;
        rest = new long[terminals + concentrators];
        Arrays.setAll(
                rest, node -> node < terminals ? demand.applyAsLong(node) : capacity.applyAsLong(node - terminals));
        firstArc = new int[rest.length];
        currentArc = new int[rest.length];
        level = new int[rest.length];
        queue = new int[rest.length];
        path = new int[rest.length];
        Arrays.fill(firstArc, END);
    }

    int links() {
        return arcs / 2;
    }

    int terminalOf(int link) {
        return target[2 * link + 1];
    }

    int concentratorOf(int link) {
        return target[2 * link] - terminals;
    }

    long unsent(int terminal) {
        return rest[terminal];
    }

    long room(int concentrator) {
        return rest[terminals + concentrator];
    }

    /** Adds a link, and sends along it all that the terminal has left and the concentrator has room for. */
    void addLink(int terminal, int concentrator) {
        if (arcs == target.length) {
            target = Arrays.copyOf(target, 2 * arcs);
            nextArc = Arrays.copyOf(nextArc, 2 * arcs);
            flow = Arrays.copyOf(flow, arcs);
        }
        int node = terminals + concentrator;
        long amount = Math.min(rest[terminal], rest[node]);
        flow[arcs / 2] = amount;
        rest[terminal] -= amount;
        rest[node] -= amount;
        addArc(terminal, node);
        addArc(node, terminal);
    }

    /** Returns false if it was interrupted. */
    boolean maximise(BooleanSupplier interrupted) {
        while (!interrupted.getAsBoolean()) {
            if (!layOutLevels()) {
                return true;
            }
            System.arraycopy(firstArc, 0, currentArc, 0, firstArc.length);
            for (int terminal = 0; terminal < terminals; terminal++) {
                send(terminal);
            }
        }
        return false;
    }

    /** After {@link #maximise}: whether unsent demand can get to this terminal's place, so that it shares the shortage. */
    boolean isTerminalStuck(int terminal) {
        return level[terminal] != UNREACHED;
    }

    boolean isConcentratorStuck(int concentrator) {
        return level[terminals + concentrator] != UNREACHED;
    }

    private void addArc(int from, int to) {
        target[arcs] = to;
        nextArc[arcs] = firstArc[from];
        firstArc[from] = arcs++;
    }

    private boolean isUsable(int arc) {
        return arc % 2 == 0 || flow[arc / 2] > 0;
    }

    /** Numbers nodes by their distance from unsent demand. Returns whether that can get to any room. */
    private boolean layOutLevels() {
        Arrays.fill(level, UNREACHED);
        int size = 0;
        for (int terminal = 0; terminal < terminals; terminal++) {
            if (rest[terminal] > 0) {
                level[terminal] = 0;
                queue[size++] = terminal;
            }
        }
        boolean roomReached = false;
        for (int index = 0; index < size; index++) {
            int node = queue[index];
            roomReached |= node >= terminals && rest[node] > 0;
            for (int arc = firstArc[node]; arc != END; arc = nextArc[arc]) {
                if (isUsable(arc) && level[target[arc]] == UNREACHED) {
                    level[target[arc]] = level[node] + 1;
                    queue[size++] = target[arc];
                }
            }
        }
        return roomReached;
    }

    /** Sends the terminal's demand up the levels to any room. Paths can cross the whole network, so no recursion. */
    private void send(int terminal) {
        int depth = 0;
        while (rest[terminal] > 0) {
            int node = depth == 0 ? terminal : target[path[depth - 1]];
            int arc = currentArc[node];
            if (node >= terminals && rest[node] > 0) {
                augment(terminal, node, depth);
                depth = 0;
            } else if (arc == END && depth == 0) {
                return;
            } else if (arc != END && isUsable(arc) && level[target[arc]] == level[node] + 1 && isLive(target[arc])) {
                path[depth++] = arc;
            } else if (arc == END) {
                depth--;
            } else {
                currentArc[node] = nextArc[arc];
            }
        }
    }

    private boolean isLive(int node) {
        return currentArc[node] != END || (node >= terminals && rest[node] > 0);
    }

    private void augment(int terminal, int end, int depth) {
        long amount = Math.min(rest[terminal], rest[end]);
        for (int step = 1; step < depth; step += 2) {
            amount = Math.min(amount, flow[path[step] / 2]);
        }
        for (int step = 0; step < depth; step++) {
            flow[path[step] / 2] += step % 2 == 0 ? amount : -amount;
        }
        rest[terminal] -= amount;
        rest[end] -= amount;
    }
}
