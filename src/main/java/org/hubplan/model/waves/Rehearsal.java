package org.hubplan.model.waves;

import static org.hubplan.model.waves.Playbook.DIRECT;
import static org.hubplan.model.waves.Playbook.OUTAGE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Plays a playbook through, wave by wave. Room that a wave frees counts only from the next, which is what makes any
 * order within a wave safe. Where all that is left waits in a circle, one terminal steps aside.
 */
final class Rehearsal {
    /** Service comes first, then the work of moving twice, and then time. */
    static final Comparator<Rehearsal> BEST_FIRST = Comparator.<Rehearsal>comparingInt(each -> each.outages())
            .thenComparingInt(Rehearsal::stopovers)
            .thenComparingInt(Rehearsal::waves);

    final int[] stopover;

    /** Per move: the waves in which it leaves and arrives; 0 until it does. */
    final int[] left;

    final int[] arrived;

    private final Changeover changeover;
    private final Playbook playbook;
    private final Amounts[] room;
    private final Amounts[] expected;
    private final Comparator<Integer> byPriority;
    private final Map<Integer, List<Integer>> waitingAt = new HashMap<>();
    private final Map<Integer, List<Integer>> leaving = new HashMap<>();
    private final List<Integer> held = new ArrayList<>();
    private final List<Integer> underWay = new ArrayList<>();

    /** The sites whose room or queue has changed since they last admitted anybody. */
    private final BitSet changed = new BitSet();

    private int waves;
    private int done;
    private int firstWaiting;

    Rehearsal(Changeover changeover, Playbook playbook) {
        this.changeover = changeover;
        this.playbook = playbook;
        stopover = playbook.stopover().clone();
        left = new int[stopover.length];
        arrived = new int[stopover.length];
        room = changeover.room.clone();
        expected = changeover.expected.clone();
        byPriority = Comparator.comparingDouble(move -> playbook.priority()[move]);
        for (int move = 0; move < stopover.length; move++) {
            held.add(move);
            leaving.computeIfAbsent(changeover.from[move], site -> new ArrayList<>())
                    .add(move);
        }
    }

    /** False where the playbook's own stopovers block each other for good, which one without any never does. */
    boolean play() {
        for (int turn = 1; done < stopover.length; turn++) {
            release(turn);
            changed.stream().forEach(this::admit);
            changed.clear();
            if (underWay.isEmpty() && held.isEmpty() && !stepAside()) {
                return false;
            }
            if (!underWay.isEmpty()) {
                finishWave();
            }
        }
        return true;
    }

    int waves() {
        return waves;
    }

    int outages() {
        return (int) Arrays.stream(stopover).filter(site -> site == OUTAGE).count();
    }

    int stopovers() {
        return (int) Arrays.stream(stopover).filter(site -> site != DIRECT).count();
    }

    private void release(int turn) {
        held.removeIf(move -> {
            boolean due = playbook.start()[move] <= turn;
            if (due && stopover[move] == OUTAGE) {
                underWay.add(move);
            } else if (due) {
                queue(move, stopover[move] == DIRECT ? changeover.to[move] : stopover[move]);
            }
            return due;
        });
    }

    private void queue(int move, int site) {
        waitingAt(site).add(move);
        changed.set(site);
    }

    private List<Integer> waitingAt(int site) {
        return waitingAt.computeIfAbsent(site, unused -> new ArrayList<>());
    }

    private void admit(int site) {
        List<Integer> waiting = waitingAt(site);
        waiting.sort(byPriority);
        waiting.removeIf(move -> {
            Amounts amounts = takenAt(move, site);
            boolean fits = amounts.fitIn(room[site]);
            if (fits) {
                room[site] = room[site].minus(amounts);
                underWay.add(move);
            }
            return fits;
        });
    }

    private Amounts takenAt(int move, int site) {
        return site == changeover.to[move] ? changeover.taken[move] : changeover.takenAt(move, site);
    }

    private void finishWave() {
        waves++;
        for (int move : underWay) {
            boolean leaves = left[move] == 0;
            if (leaves) {
                left[move] = waves;
                free(changeover.from[move], changeover.freed[move]);
            } else if (stopover[move] != OUTAGE) {
                free(stopover[move], takenAt(move, stopover[move]));
            }
            int to = changeover.to[move];
            if (leaves && stopover[move] != DIRECT) {
                queue(move, to);
            } else {
                arrived[move] = waves;
                expected[to] = expected[to].minus(changeover.taken[move]);
                done++;
            }
        }
        underWay.clear();
    }

    private void free(int site, Amounts amounts) {
        room[site] = room[site].plus(amounts);
        changed.set(site);
    }

    /** Sends one terminal of a circle to a third site, or else out of service. */
    private boolean stepAside() {
        int chosen = -1;
        int host = OUTAGE;
        for (int move : circle()) {
            int own = hostFor(move);
            if (chosen < 0 || own != OUTAGE) {
                chosen = move;
                host = own;
            }
            if (host != OUTAGE) {
                room[host] = room[host].minus(takenAt(move, host));
                break;
            }
        }
        if (chosen >= 0) {
            waitingAt(target(chosen)).remove((Integer) chosen);
            stopover[chosen] = host;
            underWay.add(chosen);
        }
        return chosen >= 0;
    }

    /** The moves out of sites that wait for each other in a circle; first those whose leaving lets somebody in. */
    private List<Integer> circle() {
        while (firstWaiting < left.length && left[firstWaiting] > 0) {
            firstWaiting++;
        }
        if (firstWaiting == left.length) {
            return List.of();
        }
        List<Integer> path = new ArrayList<>();
        Map<Integer, Integer> position = new HashMap<>();
        int site = changeover.from[firstWaiting];
        while (position.putIfAbsent(site, path.size()) == null) {
            path.add(site);
            site = stillAt(site).map(this::target).findFirst().orElse(path.get(0));
        }
        return path.subList(path.indexOf(site), path.size()).stream()
                .flatMap(each -> stillAt(each).boxed())
                .sorted(Comparator.comparing((Integer move) -> !letsSomebodyIn(move))
                        .thenComparing(byPriority))
                .toList();
    }

    private IntStream stillAt(int site) {
        return leaving.getOrDefault(site, List.of()).stream()
                .mapToInt(Integer::intValue)
                .filter(move -> left[move] == 0);
    }

    private int target(int move) {
        return stopover[move] == DIRECT ? changeover.to[move] : stopover[move];
    }

    private boolean letsSomebodyIn(int move) {
        int site = changeover.from[move];
        Amounts after = room[site].plus(changeover.freed[move]);
        return waitingAt(site).stream().anyMatch(other -> takenAt(other, site).fitIn(after));
    }

    /** The nearest site at which the terminal would be in nobody's way. */
    private int hostFor(int move) {
        int best = OUTAGE;
        double least = Double.POSITIVE_INFINITY;
        for (int host : changeover.hosts()) {
            if (takenAt(move, host).plus(expected[host]).fitIn(room[host])) {
                double cost = changeover.detourCost(move, host);
                best = cost < least ? host : best;
                least = Math.min(least, cost);
            }
        }
        return best;
    }
}
