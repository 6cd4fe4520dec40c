package org.hubplan.solver.rules;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Size;
import org.hubplan.model.result.Remedy;
import org.jspecify.annotations.Nullable;

/** A number that each concentrator, or each of its sizes, has for itself. */
public abstract class SiteLimit implements Lever {
    /** A capacity that must grow is advised this many percent above what the plan needs. */
    static final int ROOM_PERCENT = 5;

    private final Network network;
    private final String field;
    private final String words;

    /** @param field as in {@link Remedy.SiteChange} */
    SiteLimit(Network network, String field, String words) {
        this.network = network;
        this.field = field;
        this.words = words;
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

    public final Remedy.SiteChange describe(Adjustment change) {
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

    static Stream<Size> sizes(Concentrator site) {
        return site.sizes().isEmpty() ? Stream.of(site.at(Network.NONE)) : site.sizes().stream();
    }

    /** @param only {@link Network#NONE} for all sizes, or for a concentrator without any */
    static Concentrator resized(Concentrator site, int only, UnaryOperator<Size> change) {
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
}
