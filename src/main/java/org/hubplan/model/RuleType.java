package org.hubplan.model;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.hubplan.model.Rule.Kind;
import org.jspecify.annotations.Nullable;

/** What the rules with one kind of value have in common: its checks, its canonical form, its sites and its words. */
interface RuleType<T> {
    int MOST_NAMED = 6;

    Kind kind();

    /** The one form of all values that mean the same; null if the value has no effect or is faulty. */
    @Nullable
    T canonical(T value, String field, InputErrors errors);

    /** Notes each site that the value names and the network lacks. */
    default void checkSites(T value, String field, Network network, InputErrors errors) {}

    String text(T value);

    /** The numbers that a numeric rule takes. */
    default Rule.@Nullable Range range() {
        return null;
    }

    /** @param neutral the value that has no effect, if there is one */
    record Amount(double least, double most, @Nullable Double neutral) implements RuleType<Double> {
        @Override
        public Kind kind() {
            return Kind.NUMBER;
        }

        @Override
        public @Nullable Double canonical(Double value, String field, InputErrors errors) {
            errors.checkRange(field, value, least, most);
            // Adding zero turns -0.0 into 0.0, which records would otherwise tell apart.
            return neutral != null && value.doubleValue() == neutral ? null : Double.valueOf(value + 0.0);
        }

        @Override
        public String text(Double value) {
            return number(Decimals.of(value));
        }

        @Override
        public Rule.Range range() {
            return new Rule.Range(least, most, neutral);
        }
    }

    record Count(int least) implements RuleType<Integer> {
        private static final int MOST = 1_000_000_000;

        @Override
        public Kind kind() {
            return Kind.WHOLE_NUMBER;
        }

        @Override
        public Integer canonical(Integer value, String field, InputErrors errors) {
            errors.checkRange(field, value, least, MOST);
            return value;
        }

        @Override
        public String text(Integer value) {
            return number(value);
        }

        @Override
        public Rule.Range range() {
            return new Rule.Range(least, MOST, null);
        }
    }

    record Switch() implements RuleType<Boolean> {
        @Override
        public Kind kind() {
            return Kind.SWITCH;
        }

        @Override
        public @Nullable Boolean canonical(Boolean value, String field, InputErrors errors) {
            return value ? value : null;
        }

        @Override
        public String text(Boolean value) {
            return value.toString();
        }
    }

    record Concentrators() implements RuleType<List<String>> {
        @Override
        public Kind kind() {
            return Kind.CONCENTRATORS;
        }

        @Override
        public @Nullable List<String> canonical(List<String> ids, String field, InputErrors errors) {
            if (ids.stream().anyMatch(Objects::isNull)) {
                errors.add(field, "must list concentrator ids, but holds a null");
                return null;
            }
            return sorted(ids, Comparator.naturalOrder());
        }

        @Override
        public void checkSites(List<String> ids, String field, Network network, InputErrors errors) {
            ids.forEach(id -> checkConcentrator(id, field, network, errors));
        }

        @Override
        public String text(List<String> ids) {
            return some(ids, ", ");
        }
    }

    record Pins() implements RuleType<Map<String, String>> {
        @Override
        public Kind kind() {
            return Kind.PINS;
        }

        @Override
        public @Nullable Map<String, String> canonical(Map<String, String> pins, String field, InputErrors errors) {
            if (pins.values().stream().anyMatch(Objects::isNull)) {
                errors.add(field, "must give each terminal a concentrator id, but holds a null");
                return null;
            }
            return pins.isEmpty() ? null : Collections.unmodifiableMap(new TreeMap<>(pins));
        }

        @Override
        public void checkSites(Map<String, String> pins, String field, Network network, InputErrors errors) {
            pins.forEach((terminal, concentrator) -> {
                checkTerminal(terminal, field, network, errors);
                checkConcentrator(concentrator, field + "." + terminal, network, errors);
            });
        }

        @Override
        public String text(Map<String, String> pins) {
            return some(
                    pins.entrySet().stream()
                            .map(pin -> pin.getKey() + " to " + pin.getValue())
                            .toList(),
                    ", ");
        }
    }

    record Links() implements RuleType<List<Rules.Link>> {
        @Override
        public Kind kind() {
            return Kind.LINKS;
        }

        @Override
        public @Nullable List<Rules.Link> canonical(List<Rules.Link> links, String field, InputErrors errors) {
            if (links.stream()
                    .anyMatch(link -> link == null || link.terminal() == null || link.concentrator() == null)) {
                errors.add(field, "each entry needs a terminal and a concentrator");
                return null;
            }
            return sorted(links, Comparator.comparing(Rules.Link::terminal).thenComparing(Rules.Link::concentrator));
        }

        @Override
        public void checkSites(List<Rules.Link> links, String field, Network network, InputErrors errors) {
            for (Rules.Link link : links) {
                checkTerminal(link.terminal(), field, network, errors);
                checkConcentrator(link.concentrator(), field, network, errors);
            }
        }

        @Override
        public String text(List<Rules.Link> links) {
            return some(
                    links.stream()
                            .map(link -> link.terminal() + " on " + link.concentrator())
                            .toList(),
                    ", ");
        }
    }

    /** @param transitive whether two groups that share a terminal mean the same as their union */
    record Groups(boolean transitive) implements RuleType<List<List<String>>> {
        @Override
        public Kind kind() {
            return Kind.TERMINAL_GROUPS;
        }

        @Override
        public @Nullable List<List<String>> canonical(List<List<String>> groups, String field, InputErrors errors) {
            List<List<String>> sound = new ArrayList<>();
            for (int index = 0; index < groups.size(); index++) {
                List<String> group = groups.get(index);
                String place = field + "[" + index + "]";
                if (group == null || group.stream().anyMatch(Objects::isNull)) {
                    errors.add(place, "must list terminal ids, but holds a null");
                } else if (new HashSet<>(group).size() < 2) {
                    errors.add(
                            place,
                            "a group needs at least two different terminals, but this one has "
                                    + (group.isEmpty() ? "none" : "only \"" + group.get(0) + "\""));
                } else {
                    sound.add(group.stream().distinct().sorted().toList());
                }
            }
            return sorted(transitive ? TerminalGroups.joined(sound) : sound, TerminalGroups::compare);
        }

        @Override
        public void checkSites(List<List<String>> groups, String field, Network network, InputErrors errors) {
            groups.stream().flatMap(List::stream).distinct().forEach(id -> checkTerminal(id, field, network, errors));
        }

        @Override
        public String text(List<List<String>> groups) {
            return some(groups.stream().map(group -> some(group, ", ")).toList(), "; ");
        }
    }

    record Shares() implements RuleType<Rules.Backup> {
        @Override
        public Kind kind() {
            return Kind.SHARES;
        }

        @Override
        public Rules.Backup canonical(Rules.Backup shares, String field, InputErrors errors) {
            errors.checkRange(field + ".demandPercent", shares.demandPercent(), 0, 100);
            errors.checkRange(field + ".costPercent", shares.costPercent(), 0, 100);
            return shares;
        }

        @Override
        public String text(Rules.Backup shares) {
            return "%s%% of the demand and %s%% of the link cost"
                    .formatted(Decimals.text(shares.demandPercent()), Decimals.text(shares.costPercent()));
        }
    }

    /** With every digit, and commas between thousands. */
    static String number(Number value) {
        DecimalFormat format = new DecimalFormat("#,##0", DecimalFormatSymbols.getInstance(Locale.ROOT));
        format.setMaximumFractionDigits(Integer.MAX_VALUE);
        return format.format(value);
    }

    /** The first few of many. */
    static String some(List<String> items, String separator) {
        return items.size() <= MOST_NAMED
                ? String.join(separator, items)
                : String.join(separator, items.subList(0, MOST_NAMED)) + " and " + number(items.size() - MOST_NAMED)
                        + " more";
    }

    static <T> @Nullable List<T> sorted(List<T> items, Comparator<T> order) {
        return items.isEmpty() ? null : items.stream().distinct().sorted(order).toList();
    }

    private static void checkTerminal(String id, String field, Network network, InputErrors errors) {
        if (network.terminalIndex(id) == Network.NONE) {
            errors.add(field, "there is no terminal \"%s\"".formatted(id));
        }
    }

    static void checkConcentrator(String id, String field, Network network, InputErrors errors) {
        if (network.concentratorIndex(id) == Network.NONE) {
            errors.add(field, "there is no concentrator \"%s\"".formatted(id));
        }
    }
}
