package org.hubplan.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The listed links of a network, in columns so that millions fit in memory. Sites are indices into the network's lists.
 * Links are ordered by terminal, then concentrator, whatever order they were given in.
 */
public final class LinkTable {
    private final int[] first;
    private final int[] concentrator;
    private final double[] cost;
    private final double[] demand;
    private final SortedMap<String, double[]> resources = new TreeMap<>();

    /** Empty where no link has one. */
    private double[] length = {};

    private @Nullable Integer nearest;

    private LinkTable(int[] first, int[] concentrator, double[] cost, double[] demand) {
        this.first = first;
        this.concentrator = concentrator;
        this.cost = cost;
        this.demand = demand;
    }

    public int size() {
        return concentrator.length;
    }

    /** The terminal's links are those from here up to {@link #end}. */
    public int first(int terminal) {
        return first[terminal];
    }

    public int end(int terminal) {
        return first[terminal + 1];
    }

    /** The link between two sites, or a negative number where none is listed. */
    public int find(int terminal, int toConcentrator) {
        return Arrays.binarySearch(concentrator, first[terminal], first[terminal + 1], toConcentrator);
    }

    public int concentrator(int link) {
        return concentrator[link];
    }

    public double cost(int link) {
        return cost[link];
    }

    /** How long the link is, whatever it costs; NaN where that is not known. */
    public double length(int link) {
        return length.length == 0 ? Double.NaN : length[link];
    }

    /** Whether any link has a length. */
    public boolean hasLengths() {
        return length.length > 0;
    }

    /**
     * Null unless each terminal was given only so many of its links, the cheapest. What a search proves of these does
     * not hold for the network, then.
     */
    public @Nullable Integer nearest() {
        return nearest;
    }

    /** These links, marked as the {@link #nearest}. */
    public LinkTable amongTheNearest(int count) {
        LinkTable marked = new LinkTable(first, concentrator, cost, demand);
        marked.resources.putAll(resources);
        marked.length = length;
        marked.nearest = count;
        return marked;
    }

    public boolean hasDemand(int link) {
        return !Double.isNaN(demand[link]);
    }

    /** The link's own demand, where {@link #hasDemand} holds. */
    public double demand(int link) {
        return demand[link];
    }

    /** The names of the further resources that any link has a demand for, sorted. */
    public List<String> resources() {
        return List.copyOf(resources.keySet());
    }

    public boolean hasDemand(int link, String resource) {
        return !Double.isNaN(demand(link, resource));
    }

    /** The link's own demand for a further resource; NaN where it has none. */
    public double demand(int link, String resource) {
        double[] column = resources.get(resource);
        return column == null ? Double.NaN : column[link];
    }

    /** The link's own demands for further resources, in the order of their names. */
    public Map<String, Double> demands(int link) {
        if (resources.isEmpty()) {
            return Map.of();
        }
        Map<String, Double> own = new TreeMap<>();
        resources.forEach((resource, column) -> {
            if (!Double.isNaN(column[link])) {
                own.put(resource, column[link]);
            }
        });
        return own;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LinkTable table
                && Arrays.equals(first, table.first)
                && Arrays.equals(concentrator, table.concentrator)
                && Arrays.equals(cost, table.cost)
                && Arrays.equals(demand, table.demand)
                && Arrays.equals(length, table.length)
                && Objects.equals(nearest, table.nearest)
                && resources.keySet().equals(table.resources.keySet())
                && resources.keySet().stream()
                        .allMatch(name -> Arrays.equals(resources.get(name), table.resources.get(name)));
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(concentrator) + Arrays.hashCode(cost);
    }

    /** Takes links in any order. Errors name a link as {@code links[i]}, by the order of adding. */
    public static final class Builder {
        private final InputErrors errors = new InputErrors();
        private int[] terminals = new int[16];
        private int[] concentrators = new int[16];
        private double[] costs = new double[16];
        private double[] demands = new double[16];
        private double[] lengths = {};
        private final Map<String, double[]> resources = new HashMap<>();
        private @Nullable Integer nearest;
        private int size;

        public Builder add(int terminal, int concentrator, double cost, @Nullable Double demand) {
            return add(terminal, concentrator, cost, demand, Map.of());
        }

        /** @param further the link's own demands for further resources, by name */
        public Builder add(
                int terminal, int concentrator, double cost, @Nullable Double demand, Map<String, Double> further) {
            if (size == Limits.LINKS) {
                throw new InvalidInputException("links", "a network may have at most " + Limits.LINKS + " links");
            }
            if (size == terminals.length) {
                int length = Math.min(Limits.LINKS, size + size / 2);
                terminals = Arrays.copyOf(terminals, length);
                concentrators = Arrays.copyOf(concentrators, length);
                costs = Arrays.copyOf(costs, length);
                demands = Arrays.copyOf(demands, length);
                lengths = lengths.length == 0 ? lengths : padded(lengths, length);
                resources.replaceAll((resource, column) -> padded(column, length));
            }
            int link = size++;
            errors.checkRange(() -> "links[" + link + "].cost", cost, 0, Limits.COST);
            if (demand != null) {
                errors.checkRange(() -> "links[" + link + "].demand", demand, 0, Limits.AMOUNT);
            }
            terminals[link] = terminal;
            concentrators[link] = concentrator;
            costs[link] = cost;
            demands[link] = demand == null ? Double.NaN : demand;
            if (!further.isEmpty()) {
                further.forEach((resource, amount) -> addResource(link, resource, amount));
            }
            return this;
        }

        /** Adds a link of another table with all that it says, between these sites. */
        public Builder copy(int terminal, int concentrator, LinkTable from, int link) {
            nearest = from.nearest;
            add(
                    terminal,
                    concentrator,
                    from.cost(link),
                    from.hasDemand(link) ? from.demand(link) : null,
                    from.demands(link));
            return length(Double.isNaN(from.length(link)) ? null : from.length(link));
        }

        public Builder nearest(@Nullable Integer count) {
            errors.checkRange("nearest", count == null ? null : count.doubleValue(), 1, Limits.CONCENTRATORS);
            nearest = count;
            return this;
        }

        /** Of the link that was added last; null where it is not known. */
        public Builder length(@Nullable Double length) {
            if (length != null) {
                errors.checkRange(() -> "links[" + (size - 1) + "].length", length, 0, Limits.COST);
                lengths = lengths.length == 0 ? padded(lengths, terminals.length) : lengths;
                lengths[size - 1] = length;
            }
            return this;
        }

        private void addResource(int link, String resource, double amount) {
            if (resources.size() == Limits.RESOURCES && !resources.containsKey(resource)) {
                throw new InvalidInputException(
                        "links[" + link + "].demands",
                        "a network may have at most " + Limits.RESOURCES + " named resources");
            }
            errors.checkRange(() -> "links[" + link + "].demands." + resource, amount, 0, Limits.AMOUNT);
            resources.computeIfAbsent(resource, fresh -> padded(new double[0], terminals.length))[link] = amount;
        }

        private static double[] padded(double[] column, int length) {
            double[] longer = Arrays.copyOf(column, length);
            Arrays.fill(longer, column.length, length, Double.NaN);
            return longer;
        }

        private static double[] inOrder(double[] column, long[] order) {
            return Arrays.stream(order).mapToDouble(key -> column[(int) key]).toArray();
        }

        public int size() {
            return size;
        }

        /** @throws InvalidInputException for a number out of range, or a pair of sites listed twice */
        public LinkTable build(int terminalCount) {
            int[] first = new int[terminalCount + 1];
            for (int link = 0; link < size; link++) {
                first[terminals[link] + 1]++;
            }
            Arrays.parallelPrefix(first, Integer::sum);
            int[] next = first.clone();
            long[] order = new long[size];
            for (int link = 0; link < size; link++) {
                order[next[terminals[link]]++] = (long) concentrators[link] << 32 | link;
            }
            LinkTable table = new LinkTable(first, new int[size], new double[size], new double[size]);
            for (int terminal = 0; terminal < terminalCount; terminal++) {
                Arrays.sort(order, first[terminal], first[terminal + 1]);
                for (int slot = first[terminal]; slot < first[terminal + 1]; slot++) {
                    int link = (int) order[slot];
                    table.concentrator[slot] = concentrators[link];
                    table.cost[slot] = costs[link];
                    table.demand[slot] = demands[link];
                    if (slot > first[terminal] && table.concentrator[slot - 1] == concentrators[link]) {
                        errors.add(
                                "links[" + link + "]", "joins the same sites as links[" + (int) order[slot - 1] + "]");
                    }
                }
            }
            errors.throwIfAny();
            resources.forEach((resource, column) -> table.resources.put(resource, inOrder(column, order)));
            table.length = lengths.length == 0 ? lengths : inOrder(lengths, order);
            table.nearest = nearest;
            return table;
        }
    }
}
