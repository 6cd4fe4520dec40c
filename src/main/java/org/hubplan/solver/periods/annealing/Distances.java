package org.hubplan.solver.periods.annealing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.hubplan.model.Network;
import org.hubplan.solver.periods.horizon.Horizon;
import org.hubplan.solver.periods.horizon.Timeline;

/** In how many terminals a programme under work differs from each of some others, and by how much that falls short. */
final class Distances {
    private final WorkingProgramme programme;
    private final Horizon horizon;
    private final int least;
    private final List<Rival> rivals = new ArrayList<>();

    private static final class Rival {
        final Timeline other;
        final BitSet differing = new BitSet();
        int distance;

        Rival(Timeline other) {
            this.other = other;
        }
    }

    private int shortfall;

    Distances(WorkingProgramme programme, int least) {
        this.programme = programme;
        this.least = least;
        horizon = programme.horizon;
    }

    boolean isEmpty() {
        return rivals.isEmpty();
    }

    void keepFrom(Timeline other) {
        Rival rival = new Rival(other);
        rivals.add(rival);
        shortfall += least;
        for (int terminal = 0; terminal < horizon.ties.homeClient[0].length; terminal++) {
            recount(rival, terminal);
        }
        programme.breaches.set(programme.distanceLimit(), shortfall);
    }

    /** After the client's link has changed. */
    void recount(int client) {
        for (int terminal : horizon.homesOf(client)) {
            rivals.forEach(rival -> recount(rival, terminal));
        }
        programme.breaches.set(programme.distanceLimit(), shortfall);
    }

    private void recount(Rival rival, int terminal) {
        boolean differs = false;
        for (int period = 0; period < horizon.periods && !differs; period++) {
            int client = horizon.ties.homeClient[period][terminal];
            differs = client != Network.NONE && programme.siteOf(client) != rival.other.site[client];
        }
        if (differs != rival.differing.get(terminal)) {
            rival.differing.flip(terminal);
            shortfall -= Math.max(0, least - rival.distance);
            rival.distance += differs ? 1 : -1;
            shortfall += Math.max(0, least - rival.distance);
        }
        programme.ticks += 5 + 3L * horizon.periods;
    }
}
