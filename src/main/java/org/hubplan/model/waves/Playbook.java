package org.hubplan.model.waves;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hubplan.model.Network;

/**
 * The choices from which a {@link Rehearsal} makes waves. Each array has an entry per move.
 *
 * @param priority of the moves that want one site's room, the lowest goes first
 * @param start the first wave in which it may leave
 * @param stopover a third site, {@link #DIRECT} or {@link #OUTAGE}
 */
record Playbook(double[] priority, int[] start, int[] stopover) {
    static final int DIRECT = Network.NONE;
    static final int OUTAGE = -2;

    /** Those go first that leave a site where others wait, and among them the light ones, of which more fit. */
    static Playbook plain(Changeover changeover) {
        int moves = changeover.moves();
        double heaviest = Arrays.stream(changeover.taken)
                .mapToDouble(amounts -> amounts.main().doubleValue())
                .max()
                .orElse(0);
        Playbook playbook = new Playbook(new double[moves], new int[moves], new int[moves]);
        for (int move = 0; move < moves; move++) {
            int from = changeover.from[move];
            boolean awaited = !changeover.expected[from].fitIn(changeover.room[from]);
            double weight = changeover.taken[move].main().doubleValue() / (heaviest + Double.MIN_NORMAL);
            playbook.priority[move] = ((awaited ? 0 : 1) + weight) / 2;
        }
        Arrays.fill(playbook.stopover, DIRECT);
        return playbook;
    }

    Playbook withStopovers(int[] others) {
        return new Playbook(priority.clone(), start.clone(), others.clone());
    }

    /** Draws one of the move's choices anew. */
    void change(int move, Changeover changeover, boolean mayStopOver, SplittableRandom random) {
        switch (random.nextInt(mayStopOver ? 5 : 2)) {
            case 0 -> priority[move] = random.nextDouble();
            case 1 -> start[move] = start[move] > 0 ? 0 : random.nextInt(WaveParameters.DEFAULT.latestStart()) + 1;
            case 2 -> stopover[move] = stopover[move] == DIRECT ? OUTAGE : DIRECT;
            default -> {
                int[] hosts = changeover.hosts();
                int host = hosts.length == 0 ? DIRECT : hosts[random.nextInt(hosts.length)];
                stopover[move] = host != DIRECT && Double.isFinite(changeover.detourCost(move, host)) ? host : DIRECT;
            }
        }
    }
}
