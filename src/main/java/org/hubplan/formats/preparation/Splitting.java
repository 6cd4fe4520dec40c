package org.hubplan.formats.preparation;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.text.Room;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Decimals;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Limits;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.Terminal;
import org.jspecify.annotations.Nullable;

/** Cuts large terminals into the fewest equal parts. Each part has all the links of its terminal, at their full cost. */
public final class Splitting {
    private static final int DECIMALS = 6;

    /** A double gives back any decimal of this many digits, so the parts add up exactly. */
    private static final int DIGITS = 15;

    private final Network network;
    private final BigDecimal most;
    private final int[] parts;

    private Splitting(Network network, double most) {
        this.network = network;
        this.most = Decimals.of(most);
        parts = IntStream.range(0, network.terminals().size())
                .map(this::partsOf)
                .toArray();
    }

    static Network split(Network network, double most, Room room, Consumer<InputError> warnings) {
        return new Splitting(network, most).apply(room, warnings);
    }

    /** The network with each terminal whole again, on the links of its first part. */
    public static Network joined(Network network) {
        Map<String, List<Integer>> parts = new LinkedHashMap<>();
        for (int index = 0; index < network.terminals().size(); index++) {
            Terminal site = network.terminals().get(index);
            parts.computeIfAbsent(Objects.requireNonNullElse(site.partOf(), site.id()), unused -> new ArrayList<>())
                    .add(index);
        }
        List<Terminal> wholes = new ArrayList<>();
        LinkTable links = network.links();
        LinkTable.Builder joined = new LinkTable.Builder().nearest(network.nearest());
        parts.forEach((id, indices) -> {
            List<Terminal> sites =
                    indices.stream().map(network.terminals()::get).toList();
            int first = indices.get(0);
            for (int link = links == null ? 0 : links.first(first); links != null && link < links.end(first); link++) {
                int hub = links.concentrator(link);
                List<Integer> same = indices.stream()
                        .map(part -> links.find(part, hub))
                        .filter(found -> found >= 0)
                        .toList();
                joined.add(
                                wholes.size(),
                                hub,
                                links.cost(link),
                                sum(same.stream().filter(links::hasDemand).map(links::demand)),
                                sums(same.stream().map(links::demands)))
                        .length(Double.isNaN(links.length(link)) ? null : links.length(link));
            }
            wholes.add(sites.get(0)
                    .withId(id)
                    .withPartOf(null)
                    .withDemand(sum(sites.stream().flatMap(site -> Stream.ofNullable(site.demand()))))
                    .withDemands(sums(sites.stream().map(Terminal::demands))));
        });
        return network.withSites(wholes, network.concentrators(), links == null ? null : joined.build(wholes.size()));
    }

    private static @Nullable Double sum(Stream<Double> amounts) {
        return amounts.map(Decimals::of)
                .reduce(BigDecimal::add)
                .map(BigDecimal::doubleValue)
                .orElse(null);
    }

    private static Map<String, Double> sums(Stream<Map<String, Double>> amounts) {
        Map<String, Double> sums = new TreeMap<>();
        amounts.forEach(each -> each.forEach((resource, amount) -> sums.merge(
                resource,
                amount,
                (one, other) -> Decimals.of(one).add(Decimals.of(other)).doubleValue())));
        return sums;
    }

    private Network apply(Room room, Consumer<InputError> warnings) {
        long total = IntStream.of(parts).asLongStream().sum();
        if (total == parts.length) {
            warnings.accept(InputError.inField(
                    "terminals", "none is larger than %s, so --split-above cut none".formatted(Decimals.text(most))));
            return network;
        }
        if (total > Limits.TERMINALS) {
            throw new InvalidInputException(
                    "terminals",
                    "parts of at most %s would be more than the %s terminals that a network may have. Raise --split-above"
                            .formatted(Decimals.text(most), Texts.count(Limits.TERMINALS)));
        }
        room.addTerminals(total - parts.length);
        List<Terminal> terminals = new ArrayList<>();
        for (int terminal = 0; terminal < parts.length; terminal++) {
            cut(network.terminals().get(terminal), parts[terminal], terminals);
        }
        LinkTable links = network.links();
        return network.withSites(
                terminals, network.concentrators(), links == null ? null : cut(links, terminals.size(), room));
    }

    private void cut(Terminal whole, int count, List<Terminal> terminals) {
        if (count == 1) {
            terminals.add(whole);
            return;
        }
        String stem = whole.id() + "/";
        while (isTaken(stem, count)) {
            stem += "/";
        }
        for (int part = 0; part < count; part++) {
            terminals.add(whole.withId(stem + (part + 1))
                    .withPartOf(Objects.requireNonNullElse(whole.partOf(), whole.id()))
                    .withDemand(mainShare(whole.demand(), part, count))
                    .withDemands(shares(whole.demands(), part, count)));
        }
    }

    private boolean isTaken(String stem, int count) {
        return IntStream.rangeClosed(1, count).anyMatch(part -> network.terminalIndex(stem + part) != Network.NONE);
    }

    private LinkTable cut(LinkTable links, int terminalCount, Room room) {
        room.addLinks(IntStream.range(0, parts.length)
                .mapToLong(terminal -> (parts[terminal] - 1L) * (links.end(terminal) - links.first(terminal)))
                .sum());
        LinkTable.Builder cut = new LinkTable.Builder().nearest(links.nearest());
        int next = 0;
        for (int terminal = 0; terminal < parts.length; terminal++) {
            int count = parts[terminal];
            for (int part = 0; part < count; part++, next++) {
                for (int link = links.first(terminal); link < links.end(terminal); link++) {
                    cut.add(
                                    next,
                                    links.concentrator(link),
                                    links.cost(link),
                                    mainShare(links.hasDemand(link) ? links.demand(link) : null, part, count),
                                    shares(links.demands(link), part, count))
                            .length(Double.isNaN(links.length(link)) ? null : links.length(link));
                }
            }
        }
        return cut.build(terminalCount);
    }

    /** Enough for the terminal's own demand and for that of each of its links. */
    private int partsOf(int terminal) {
        Double own = network.terminals().get(terminal).demand();
        int count = own == null ? 1 : partsFor(own);
        LinkTable links = network.links();
        if (links != null) {
            for (int link = links.first(terminal); link < links.end(terminal); link++) {
                count = links.hasDemand(link) ? Math.max(count, partsFor(links.demand(link))) : count;
            }
        }
        return count;
    }

    private int partsFor(double demand) {
        if (demand <= most.doubleValue()) {
            return 1;
        }
        BigDecimal amount = Decimals.of(demand);
        BigDecimal largestPart = most.setScale(mainDecimals(amount), RoundingMode.FLOOR);
        return largestPart.signum() == 0
                ? Integer.MAX_VALUE
                : amount.divide(largestPart, 0, RoundingMode.CEILING)
                        .min(BigDecimal.valueOf(Integer.MAX_VALUE))
                        .intValue();
    }

    private @Nullable Double mainShare(@Nullable Double demand, int part, int count) {
        if (demand == null || count == 1) {
            return demand;
        }
        BigDecimal amount = Decimals.of(demand);
        return share(amount, mainDecimals(amount), part, count);
    }

    private static Map<String, Double> shares(Map<String, Double> demands, int part, int count) {
        if (demands.isEmpty() || count == 1) {
            return demands;
        }
        Map<String, Double> shares = new TreeMap<>();
        demands.forEach((resource, demand) -> {
            BigDecimal amount = Decimals.of(demand);
            shares.put(resource, share(amount, isWhole(amount) ? 0 : decimals(amount, DECIMALS), part, count));
        });
        return shares;
    }

    /** Whole demands stay whole, unless a part must be less than 1. */
    private int mainDecimals(BigDecimal amount) {
        return isWhole(amount) && most.compareTo(BigDecimal.ONE) >= 0
                ? 0
                : decimals(amount, Math.max(DECIMALS, most.scale()));
    }

    private static int decimals(BigDecimal amount, int wanted) {
        return Math.min(Math.max(wanted, amount.scale()), DIGITS - (amount.precision() - amount.scale()));
    }

    private static boolean isWhole(BigDecimal amount) {
        return amount.stripTrailingZeros().scale() <= 0;
    }

    /** The first parts take one more in the last decimal, until the remainder is used up. */
    private static double share(BigDecimal amount, int decimals, int part, int count) {
        long units = amount.movePointRight(decimals)
                .setScale(0, RoundingMode.CEILING)
                .longValueExact();
        return BigDecimal.valueOf(units / count + (part < units % count ? 1 : 0), decimals)
                .doubleValue();
    }
}
