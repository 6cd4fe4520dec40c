package org.hubplan.solver.diagnosis;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.Limits;
import org.hubplan.model.Network;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Size;
import org.hubplan.model.result.Remedy;
import org.hubplan.solver.reduction.ScenarioLimits;
import org.jspecify.annotations.Nullable;

/** A number that each concentrator, or each of its sizes, has for itself. */
abstract class SiteLimit implements Lever {
    private final Network network;
    private final String field;
    private final String words;

    /** @param field as in {@link Remedy.SiteChange} */
    private SiteLimit(Network network, String field, String words) {
        this.network = network;
        this.field = field;
        this.words = words;
    }

    /** The further fields that limit any concentrator of the network. */
    static List<Lever> furtherIn(Network network) {
        List<Lever> limits = new ArrayList<>();
        for (String resource : network.resources()) {
            if (network.concentrators().stream()
                    .flatMap(SiteLimit::sizes)
                    .anyMatch(size -> size.capacities().containsKey(resource))) {
                limits.add(new ResourceCapacity(network, resource));
            }
        }
        if (network.concentrators().stream().anyMatch(site -> site.maxTerminals() != null)) {
            limits.add(new MostTerminals(network));
        }
        if (network.concentrators().stream().anyMatch(site -> site.minLoad() > 0)) {
            limits.add(new LeastLoad(network));
        }
        return limits;
    }

    static Lever capacity(Network network) {
        return new Capacity(network);
    }

    /** The capacity to install for this load to fit; under a reserve of 100% none is enough, so that is left out. */
    private static BigDecimal capacityFor(BigDecimal load, Rules rules) {
        Double reserve = rules.reservePercent();
        if (reserve == null || reserve == 100) {
            return load;
        }
        BigDecimal share = BigDecimal.ONE.subtract(Decimals.of(reserve).movePointLeft(2));
        return load.divide(share, Math.max(2, load.stripTrailingZeros().scale()), RoundingMode.CEILING);
    }

    /** Null where the plan keeps to this limit at a site that it uses. */
    abstract @Nullable Adjustment changeAt(int site, Witness witness);

    /** @param size {@link Network#NONE} for the concentrator itself */
    abstract Concentrator with(Concentrator site, int size, double value);

    /** @param where such as "at C1" */
    abstract String advice(String total, String where);

    @Override
    public final String field() {
        return "concentrators." + field;
    }

    @Override
    public final String words() {
        return words;
    }

    @Override
    public final List<Adjustment> changesFor(Witness witness) {
        return witness.sitesInUse()
                .boxed()
                .flatMap(site -> Stream.ofNullable(changeAt(site, witness)))
                .toList();
    }

    @Override
    public final void apply(List<Adjustment> changes, Amendment amendment) {
        List<Concentrator> sites = amendment.sites();
        for (Adjustment change : changes) {
            sites.set(
                    change.item(),
                    with(sites.get(change.item()), change.size(), change.to().doubleValue()));
        }
    }

    @Override
    public final String advice(List<Adjustment> changes) {
        NamedSites names = new NamedSites(network);
        Function<Adjustment, String> place = change -> names.concentrator(change.item())
                + (change.size() == Network.NONE ? "" : " (size %s)".formatted(sizeName(change)));
        List<Adjustment> largestFirst = changes.stream()
                .sorted(Comparator.comparing(Adjustment::extent).reversed())
                .toList();
        String where = changes.size() == 1
                ? "at " + place.apply(changes.get(0))
                : "over %d concentrators (%s)"
                        .formatted(
                                changes.size(),
                                Words.list(
                                        largestFirst,
                                        change -> Decimals.text(change.extent()) + " at " + place.apply(change)));
        return advice(
                Decimals.text(changes.stream().map(Adjustment::extent).reduce(BigDecimal.ZERO, BigDecimal::add)),
                where);
    }

    final Remedy.SiteChange describe(Adjustment change) {
        return new Remedy.SiteChange(
                network.concentrators().get(change.item()).id(),
                sizeName(change),
                field,
                Decimals.tidy(change.from()),
                Decimals.tidy(change.to()));
    }

    private @Nullable String sizeName(Adjustment change) {
        return change.size() == Network.NONE
                ? null
                : network.concentrators().get(change.item()).at(change.size()).name();
    }

    /** A network holds doubles, so a load of many digits is rounded to the next one on the safe side. */
    final Adjustment change(int site, int size, double from, BigDecimal needed) {
        int direction = needed.compareTo(Decimals.of(from));
        double to = needed.doubleValue();
        if (Decimals.of(to).compareTo(needed) * direction < 0) {
            to = direction > 0 ? Math.nextUp(to) : Math.nextDown(to);
        }
        return new Adjustment(this, site, size, Decimals.of(from), Decimals.of(to));
    }

    private static Stream<Size> sizes(Concentrator site) {
        return site.sizes().isEmpty() ? Stream.of(site.at(Network.NONE)) : site.sizes().stream();
    }

    /** @param only {@link Network#NONE} for all sizes, or for a concentrator without any */
    private static Concentrator resized(Concentrator site, int only, UnaryOperator<Size> change) {
        if (site.sizes().isEmpty()) {
            Size own = change.apply(site.at(Network.NONE));
            return site.toBuilder()
                    .capacity(own.capacity())
                    .capacities(own.capacities())
                    .build();
        }
        List<Size> sizes = IntStream.range(0, site.sizes().size())
                .mapToObj(size -> only == Network.NONE || size == only ? change.apply(site.at(size)) : site.at(size))
                .toList();
        return site.toBuilder().sizes(sizes).build();
    }

    private static final class Capacity extends SiteLimit {
        Capacity(Network network) {
            super(network, "capacity", "the capacities");
        }

        /** Least loads that are a share of capacity stay as they were, at each site's smallest size. */
        @Override
        public void lift(Amendment amendment) {
            Rules rules = amendment.rules().build();
            amendment.rules().drop(Rule.MIN_LOAD_PERCENT);
            amendment.sites().replaceAll(site -> {
                double least = sizes(site)
                        .mapToDouble(size ->
                                ScenarioLimits.leastLoad(rules, site, size).doubleValue())
                        .min()
                        .orElseThrow();
                return with(site.toBuilder().minLoad(least).build(), Network.NONE, Limits.AMOUNT);
            });
        }

        @Override
        @Nullable
        Adjustment changeAt(int site, Witness witness) {
            BigDecimal needed =
                    capacityFor(witness.load(site), witness.scenario().rules());
            return witness.load(site).compareTo(witness.usableCapacity(site)) <= 0
                    ? null
                    : change(
                            site,
                            witness.plan().sizeOf(site),
                            witness.size(site).capacity(),
                            needed);
        }

        @Override
        Concentrator with(Concentrator site, int size, double value) {
            return resized(site, size, old -> old.withCapacity(value));
        }

        @Override
        public Adjustment withRoom(Adjustment least) {
            return least.raisedBy(TrialParameters.DEFAULT.roomPercent());
        }

        @Override
        String advice(String total, String where) {
            return "add %s of capacity %s".formatted(total, where);
        }
    }

    private static final class ResourceCapacity extends SiteLimit {
        private final String resource;

        ResourceCapacity(Network network, String resource) {
            super(network, "capacities." + resource, "the capacities for " + resource);
            this.resource = resource;
        }

        @Override
        public void lift(Amendment amendment) {
            amendment.sites().replaceAll(site -> resized(site, Network.NONE, size -> with(size, null)));
        }

        @Override
        @Nullable
        Adjustment changeAt(int site, Witness witness) {
            Double most = witness.size(site).capacities().get(resource);
            BigDecimal load = requireNonNull(
                            witness.assessment().resourceLoads().get(resource))
                    .get(site);
            return most == null || load.compareTo(Decimals.of(most)) <= 0
                    ? null
                    : change(site, witness.plan().sizeOf(site), most, load);
        }

        @Override
        Concentrator with(Concentrator site, int size, double value) {
            return resized(site, size, old -> with(old, value));
        }

        private Size with(Size size, @Nullable Double value) {
            Map<String, Double> capacities = new HashMap<>(size.capacities());
            capacities.compute(resource, (name, old) -> value);
            return size.withCapacities(capacities);
        }

        @Override
        public Adjustment withRoom(Adjustment least) {
            return least.raisedBy(TrialParameters.DEFAULT.roomPercent());
        }

        @Override
        String advice(String total, String where) {
            return "add %s of %s %s".formatted(total, resource, where);
        }
    }

    private static final class MostTerminals extends SiteLimit {
        MostTerminals(Network network) {
            super(network, "maxTerminals", "the concentrators' own limits on terminals");
        }

        @Override
        public void lift(Amendment amendment) {
            amendment
                    .sites()
                    .replaceAll(site -> site.toBuilder().maxTerminals(null).build());
        }

        @Override
        @Nullable
        Adjustment changeAt(int site, Witness witness) {
            Integer most =
                    witness.scenario().network().concentrators().get(site).maxTerminals();
            int count = witness.assessment().terminalCounts().get(site);
            return most == null || count <= most ? null : change(site, Network.NONE, most, BigDecimal.valueOf(count));
        }

        @Override
        Concentrator with(Concentrator site, int size, double value) {
            return site.toBuilder().maxTerminals((int) value).build();
        }

        @Override
        String advice(String total, String where) {
            return "raise the limit on terminals by %s %s".formatted(total, where);
        }
    }

    private static final class LeastLoad extends SiteLimit {
        LeastLoad(Network network) {
            super(network, "minLoad", "the concentrators' own least loads");
        }

        @Override
        public void lift(Amendment amendment) {
            amendment.sites().replaceAll(site -> with(site, Network.NONE, 0));
        }

        @Override
        @Nullable
        Adjustment changeAt(int site, Witness witness) {
            double least =
                    witness.scenario().network().concentrators().get(site).minLoad();
            return witness.load(site).compareTo(Decimals.of(least)) >= 0
                    ? null
                    : change(site, Network.NONE, least, witness.load(site));
        }

        @Override
        Concentrator with(Concentrator site, int size, double value) {
            return site.toBuilder().minLoad(value).build();
        }

        @Override
        String advice(String total, String where) {
            return "lower the least load by %s %s".formatted(total, where);
        }
    }
}
