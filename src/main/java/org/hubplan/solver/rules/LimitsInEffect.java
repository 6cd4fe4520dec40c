package org.hubplan.solver.rules;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;

/** The limits of one scenario. Each list keeps one order, in which the capacities come after all that they affect. */
public final class LimitsInEffect {
    private final Rules rules;
    private final Map<Place, List<Limit>> byPlace = new TreeMap<>();

    /** Where a limit stands in the order. */
    enum Place {
        FACT,
        ENTRIES,
        NUMBER,
        FIELD,
        CAPACITY,
        LAST_RESORT
    }

    /** These say how much demand there is, so they never clash and are not combined. */
    private final Set<Limit> demands = new HashSet<>();

    LimitsInEffect(Scenario scenario) {
        rules = scenario.rules();
    }

    void add(Place place, Limit limit) {
        byPlace.computeIfAbsent(place, key -> new ArrayList<>()).add(limit);
    }

    void addDemand(Lever lever) {
        add(Place.NUMBER, lever);
        demands.add(lever);
    }

    /** A number that is eased by raising it, if the rule is in effect, to what a plan needs. */
    void addCeiling(Rule<?> rule, Function<Witness, BigDecimal> needed) {
        if (rule.in(rules) instanceof Number value) {
            add(Place.NUMBER, NumberLimit.of(rule, rule.name(), value, true, needed));
        }
    }

    void addFloor(Rule<?> rule, Function<Witness, BigDecimal> allowed) {
        if (rule.in(rules) instanceof Number value) {
            add(Place.NUMBER, NumberLimit.of(rule, rule.name(), value, false, allowed));
        }
    }

    /** A list that is eased by dropping entries, if the rule is in effect. */
    <E> void addEntries(Rule<List<E>> rule, BiPredicate<Witness, E> isInTheWay, Function<List<E>, String> advice) {
        List<E> entries = rule.in(rules);
        if (entries != null) {
            add(Place.ENTRIES, new EntryLimit<>(rule, entries, kept -> kept, isInTheWay, advice));
        }
    }

    public List<Lever> levers() {
        return ordered().filter(Lever.class::isInstance).map(Lever.class::cast).toList();
    }

    public Lever capacity() {
        return (Lever) requireNonNull(byPlace.get(Place.CAPACITY)).get(0);
    }

    /** Those that can clash. */
    public List<Limit> all() {
        return ordered().filter(limit -> !demands.contains(limit)).toList();
    }

    /** Sets of levers to pull at once where none helps alone: first without giving up reserve or backups, then with. */
    public List<List<Lever>> combinations() {
        List<Lever> every =
                levers().stream().filter(lever -> !demands.contains(lever)).toList();
        List<Lever> withBackups = without(every, Rule.BACKUP);
        return Stream.of(without(withBackups, Rule.RESERVE_PERCENT), withBackups, every)
                .filter(set -> set.size() > 1)
                .distinct()
                .toList();
    }

    private Stream<Limit> ordered() {
        List<String> fields = Rule.ALL.stream().map(Rule::field).toList();
        // The numbers go in the order of the rules, with a backup's share after them.
        Comparator<Limit> byRule =
                Comparator.comparingInt(limit -> Math.floorMod(fields.indexOf(limit.field()), fields.size() + 1));
        return byPlace.entrySet().stream()
                .flatMap(each -> each.getKey() == Place.NUMBER
                        ? each.getValue().stream().sorted(byRule)
                        : each.getValue().stream());
    }

    private static List<Lever> without(List<Lever> levers, Rule<?> rule) {
        return levers.stream()
                .filter(lever -> !lever.field().equals(rule.field()))
                .toList();
    }
}
