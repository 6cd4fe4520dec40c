package org.hubplan.formats.orlibrary;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.hubplan.formats.text.Room;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.Terminal;
import org.jspecify.annotations.Nullable;

/**
 * Reads files that are nothing but numbers, starting with the counts of concentrators (m) and terminals (n). How many
 * numbers follow tells the layout:
 *
 * <ul>
 *   <li>gap: m rows of n costs, m rows of n demands, m capacities. Several problems may follow a count of them.
 *   <li>cap: capacity and opening cost for each concentrator, then demand and m costs for each terminal.
 * </ul>
 */
public final class OrLibrary {
    private final Room room = new Room();
    private final double[] numbers;
    private final String name;

    private OrLibrary(Reader in, String name, @Nullable Double capacity) throws IOException {
        this.numbers = NumberStream.readAll(in, room, capacity);
        this.name = name;
    }

    /**
     * @param problem which of several, counting from 1
     * @param capacity stands in for the word "capacity", which the files capa to capc have in place of a number
     */
    public static Network read(Reader in, String name, @Nullable Integer problem, @Nullable Double capacity)
            throws IOException {
        return new OrLibrary(in, name, capacity).pick(problem);
    }

    private Network pick(@Nullable Integer problem) {
        List<Integer> starts = problemStarts();
        int count = Math.max(1, starts.size());
        if (problem == null ? count > 1 : problem < 1 || problem > count) {
            throw new InvalidInputException(
                    "problem",
                    count == 1
                            ? "the file holds one problem, so there is no problem " + problem
                            : "the file holds %d problems. Choose one with --problem, from 1 to %d"
                                    .formatted(count, count));
        }
        if (!starts.isEmpty()) {
            int chosen = problem == null ? 1 : problem;
            return gap(starts.get(chosen - 1), count == 1 ? name : name + "-" + chosen);
        }
        if (!hasCounts(0)) {
            throw new InvalidInputException(
                    "file", "an OR-Library file starts with its numbers of concentrators and terminals");
        }
        if (capLength() == numbers.length) {
            return cap();
        }
        if (gapLength(0) == numbers.length) {
            return gap(0, name);
        }
        throw new InvalidInputException(
                "file",
                ("holds %d numbers, which fits no OR-Library layout and may mean that it is cut off: one problem of %d"
                                + " concentrators and %d terminals takes %d as gap and %d as cap")
                        .formatted(numbers.length, (long) numbers[0], (long) numbers[1], gapLength(0), capLength()));
    }

    /** Where each problem starts, if the file is a count followed by exactly that many gap problems. */
    private List<Integer> problemStarts() {
        List<Integer> starts = new ArrayList<>();
        long next = 1;
        while (next < numbers.length && hasCounts((int) next)) {
            starts.add((int) next);
            next += gapLength((int) next);
        }
        return next == numbers.length && starts.size() == numbers[0] ? starts : List.of();
    }

    private boolean hasCounts(int start) {
        return start + 1 < numbers.length && isCount(numbers[start]) && isCount(numbers[start + 1]);
    }

    private static boolean isCount(double number) {
        return number >= 1 && number <= 1e9 && number == Math.rint(number);
    }

    private long gapLength(int start) {
        return 2 + (long) numbers[start] * (2 * (long) numbers[start + 1] + 1);
    }

    private long capLength() {
        return 2 + 2 * (long) numbers[0] + (long) numbers[1] * ((long) numbers[0] + 1);
    }

    private Network gap(int start, String problemName) {
        int hubs = (int) numbers[start];
        int sites = (int) numbers[start + 1];
        reserve(sites, hubs);
        int costs = start + 2;
        int demands = costs + hubs * sites;
        int capacities = demands + hubs * sites;
        List<Terminal> terminals = new ArrayList<>();
        LinkTable.Builder links = new LinkTable.Builder();
        for (int site = 0; site < sites; site++) {
            terminals.add(Terminal.of("T" + (site + 1), null, null));
            for (int hub = 0; hub < hubs; hub++) {
                links.add(site, hub, numbers[costs + hub * sites + site], numbers[demands + hub * sites + site]);
            }
        }
        List<Concentrator> concentrators = new ArrayList<>();
        for (int hub = 0; hub < hubs; hub++) {
            concentrators.add(Concentrator.of("C" + (hub + 1), null, numbers[capacities + hub], 0));
        }
        return new Network(problemName, null, terminals, concentrators, links.build(sites));
    }

    private Network cap() {
        int hubs = (int) numbers[0];
        int sites = (int) numbers[1];
        reserve(sites, hubs);
        int next = 2;
        List<Concentrator> concentrators = new ArrayList<>();
        for (int hub = 0; hub < hubs; hub++, next += 2) {
            concentrators.add(Concentrator.of("C" + (hub + 1), null, numbers[next], numbers[next + 1]));
        }
        List<Terminal> terminals = new ArrayList<>();
        LinkTable.Builder links = new LinkTable.Builder();
        for (int site = 0; site < sites; site++) {
            terminals.add(Terminal.of("T" + (site + 1), null, numbers[next++]));
            for (int hub = 0; hub < hubs; hub++) {
                links.add(site, hub, numbers[next++], null);
            }
        }
        return new Network(name, null, terminals, concentrators, links.build(sites));
    }

    private void reserve(int terminals, int concentrators) {
        room.addTerminals(terminals);
        room.addConcentrators(concentrators);
        room.addLinks((long) terminals * concentrators);
    }
}
