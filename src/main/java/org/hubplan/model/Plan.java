package org.hubplan.model;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The decisions for a network, by index: a choice of each {@link DecisionKind} for each site, or {@link Network#NONE},
 * and the trenches. A programme also has such a plan for each period, and its own decisions are those of the first.
 * Plans differ by their homes, but are equal only if all agrees.
 */
public final class Plan {
    private final int[] homes;

    /** The homes, and each other kind of which anything is chosen. */
    private final Map<DecisionKind, int[]> choices;

    private final List<Trench> trenches;
    private final List<Plan> periods;

    public Plan(int[] homes) {
        this(Map.of(DecisionKind.HOME, homes.clone()), List.of(), List.of());
    }

    private Plan(Map<DecisionKind, int[]> choices, List<Trench> trenches, List<Plan> periods) {
        this.choices = new EnumMap<>(choices);
        this.trenches = trenches;
        this.periods = periods;
        homes = requireNonNull(choices.get(DecisionKind.HOME));
    }

    /** @param periods a plan for each, over all terminals: one that is not there in a period has no home in it */
    public static Plan programme(List<Plan> periods) {
        return new Plan(periods.get(0).choices, periods.get(0).trenches, List.copyOf(periods));
    }

    /** Matches an assignment to a network by id. Sites that the network lacks are passed over. */
    public static Plan matching(Network network, Map<String, String> assignment) {
        return new Plan(matched(DecisionKind.HOME, network, assignment));
    }

    private static int[] matched(DecisionKind kind, Network network, Map<String, String> names) {
        List<? extends Site> sites = kind.sites(network);
        int[] chosen = new int[sites.size()];
        Arrays.setAll(chosen, site -> {
            String name = names.get(sites.get(site).id());
            return name == null ? Network.NONE : kind.choice(network, site, name);
        });
        return chosen;
    }

    /** This plan with other choices of one kind; null for none. Of a programme, that is its first period alone. */
    public Plan with(DecisionKind kind, int @Nullable [] chosen) {
        Map<DecisionKind, int[]> changed = new EnumMap<>(choices);
        changed.remove(kind);
        if (chosen != null
                && (kind == DecisionKind.HOME || Arrays.stream(chosen).anyMatch(choice -> choice != Network.NONE))) {
            changed.put(kind, chosen.clone());
        }
        return new Plan(changed, trenches, List.of());
    }

    /** As above, by ids. What the network lacks is passed over. */
    public Plan with(DecisionKind kind, Network network, Map<String, String> names) {
        return with(kind, matched(kind, network, names));
    }

    /** This programme with another first period; the other plan itself, if this is no programme. */
    public Plan withFirstPeriod(Plan first) {
        return periods.isEmpty()
                ? first
                : programme(Stream.concat(Stream.of(first), periods.stream().skip(1))
                        .toList());
    }

    /** This plan, or each period of this programme, without decisions of one kind. */
    public Plan without(DecisionKind kind) {
        return eachPeriod(plan -> plan.with(kind, null));
    }

    public Plan withTrenches(Collection<Trench> dug) {
        return new Plan(choices, dug.stream().sorted().toList(), List.of());
    }

    private Plan eachPeriod(UnaryOperator<Plan> change) {
        return periods.isEmpty()
                ? change.apply(this)
                : programme(periods.stream().map(change).toList());
    }

    /**
     * This plan of one network, matched to another by ids and names of sizes. What that one lacks is passed over, and so
     * are the trenches unless both have the same lines.
     */
    public Plan carriedOver(Network from, Network to) {
        return eachPeriod(plan -> {
            Plan carried = new Plan(new int[0]);
            for (DecisionKind kind : plan.choices.keySet()) {
                carried = carried.with(kind, to, plan.named(kind, from));
            }
            return trenches.isEmpty() || !Objects.equals(from.routes(), to.routes())
                    ? carried
                    : carried.withTrenches(trenches);
        });
    }

    /** The number of terminals that the other plan homes differently, in any period. */
    public int differenceFrom(Plan other) {
        return differenceUpTo(other, size());
    }

    /** Whether the other plan homes at least this many terminals differently. */
    public boolean differsFrom(Plan other, int terminals) {
        return differenceUpTo(other, terminals) >= terminals;
    }

    private int differenceUpTo(Plan other, int enough) {
        int count = 0;
        int shared = Math.min(periods.size(), other.periods.size());
        for (int terminal = 0; terminal < homes.length && count < enough; terminal++) {
            boolean differs = homes[terminal] != other.homes[terminal];
            for (int period = 1; period < shared && !differs; period++) {
                differs = periods.get(period).homes[terminal] != other.periods.get(period).homes[terminal];
            }
            count += differs ? 1 : 0;
        }
        return count;
    }

    /** The number of terminals. */
    public int size() {
        return homes.length;
    }

    /** Whether anything of this kind is chosen. */
    public boolean has(DecisionKind kind) {
        return choices.containsKey(kind);
    }

    /** What is chosen for a site, or {@link Network#NONE}. */
    public int choice(DecisionKind kind, int site) {
        int[] chosen = choices.get(kind);
        return chosen == null ? Network.NONE : chosen[site];
    }

    /** A copy of the choices for all sites; null unless the plan {@link #has} any. */
    public int @Nullable [] choices(DecisionKind kind) {
        int[] chosen = choices.get(kind);
        return chosen == null ? null : chosen.clone();
    }

    public int concentratorOf(int terminal) {
        return homes[terminal];
    }

    public int backupOf(int terminal) {
        return choice(DecisionKind.BACKUP, terminal);
    }

    public int sizeOf(int concentrator) {
        return choice(DecisionKind.SIZE, concentrator);
    }

    public int parentOf(int concentrator) {
        return choice(DecisionKind.PARENT, concentrator);
    }

    /** In the order of their lines. */
    public List<Trench> trenches() {
        return trenches;
    }

    /** Empty unless it is a programme. */
    public List<Plan> periods() {
        return periods;
    }

    /** What to do now: of a programme its first period, and else this plan. */
    public Plan firstPeriod() {
        return periods.isEmpty() ? this : periods.get(0);
    }

    /** Whether every terminal has a home. */
    public boolean isComplete() {
        return Arrays.stream(homes).noneMatch(concentrator -> concentrator == Network.NONE);
    }

    /** The homes. */
    public int[] toArray() {
        return homes.clone();
    }

    /** From each site's id to the name of its choice, in the network's order. It is a view, so millions take no memory. */
    public Map<String, String> named(DecisionKind kind, Network network) {
        int[] chosen = choices.get(kind);
        return chosen == null ? Map.of() : new ChoicesById(kind, network, chosen);
    }

    /** Terminal id to concentrator id, without unassigned terminals. */
    public Map<String, String> assignment(Network network) {
        return named(DecisionKind.HOME, network);
    }

    public Map<String, String> backups(Network network) {
        return named(DecisionKind.BACKUP, network);
    }

    public Map<String, String> sizes(Network network) {
        return named(DecisionKind.SIZE, network);
    }

    /** The ids of the terminals without a home, in the network's order. */
    public List<String> unserved(Network network) {
        return IntStream.range(0, size())
                .filter(terminal -> homes[terminal] == Network.NONE)
                .mapToObj(terminal -> network.terminals().get(terminal).id())
                .toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Plan plan
                && Stream.of(DecisionKind.values())
                        .allMatch(kind -> Arrays.equals(choices.get(kind), plan.choices.get(kind)))
                && trenches.equals(plan.trenches)
                && periods.equals(plan.periods);
    }

    @Override
    public int hashCode() {
        int hash = periods.hashCode();
        for (int[] chosen : choices.values()) {
            hash = 31 * hash + Arrays.hashCode(chosen);
        }
        return hash;
    }

    @Override
    public String toString() {
        if (!periods.isEmpty()) {
            return periods.toString();
        }
        StringBuilder text = new StringBuilder();
        choices.forEach((kind, chosen) -> text.append(kind == DecisionKind.HOME ? "" : " " + kind.field() + " ")
                .append(Arrays.toString(chosen)));
        return text + (trenches.isEmpty() ? "" : " " + trenches);
    }
}
