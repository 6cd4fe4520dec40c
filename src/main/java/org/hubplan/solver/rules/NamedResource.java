package org.hubplan.solver.rules;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.Size;
import org.hubplan.solver.limits.SideLimit;
import org.hubplan.solver.reduction.AmountScale;
import org.hubplan.solver.reduction.ReducedScenario;
import org.jspecify.annotations.Nullable;

/** A further resource of the fields {@code demands} and {@code capacities}, such as ports. */
final class NamedResource extends FurtherMeasure {
    private final String name;
    private final AmountScale units;

    NamedResource(ReducedScenario problem, String name) {
        super(problem);
        this.name = name;
        BigDecimal backupShare = rules.backup() == null ? BigDecimal.ZERO : BigDecimal.ONE;
        units = new AmountScale(network.terminals().size(), this::forEachAmount, BigDecimal.ONE, backupShare);
    }

    @Override
    double listed(int member, int site) {
        return network.linkDemand(member, site, name);
    }

    @Override
    @Nullable
    BigDecimal capacity(int site) {
        Concentrator concentrator = network.concentrators().get(site);
        double most = 0;
        for (int size = 0; size < Math.max(1, concentrator.sizes().size()); size++) {
            Double capacity = concentrator.at(size).capacities().get(name);
            if (capacity == null) {
                return null;
            }
            most = Math.max(most, capacity);
        }
        return Decimals.of(most);
    }

    @Override
    public String explained(String finding) {
        return "The resource %s runs short. %s".formatted(name, finding);
    }

    @Override
    String noun() {
        return name;
    }

    @Override
    boolean limitsAnySite() {
        return network.concentrators().stream()
                .flatMap(SiteLimit::sizes)
                .anyMatch(size -> size.capacities().containsKey(name));
    }

    @Override
    boolean isExact() {
        return units.isExact();
    }

    @Override
    SideLimit rows(boolean generous) {
        long[] capacity = perConcentrator(
                (site, size) -> {
                    Double most = size.capacities().get(name);
                    return most == null ? CapacityRows.UNLIMITED : units.most(Decimals.of(most), generous);
                },
                CapacityRows.UNLIMITED);
        if (isOnLinks()) {
            return new CapacityRows(
                    capacity, (terminal, each) -> unitsOf(terminal, member -> listed(member, mapping.site(each))));
        }
        long[] own = IntStream.range(0, problem.terminals())
                .mapToLong(terminal -> unitsOf(terminal, this::own))
                .toArray();
        return new CapacityRows(capacity, (terminal, each) -> own[terminal]);
    }

    @Override
    void addLimits(LimitsInEffect limits) {
        limits.add(LimitsInEffect.Place.FIELD, new ResourceCapacity(network, name));
    }

    private boolean isOnLinks() {
        LinkTable links = network.links();
        return links != null && links.resources().contains(name);
    }

    private long unitsOf(int terminal, IntToDoubleFunction ofMember) {
        long total = 0;
        for (int index = 0; index < mapping.memberCount(terminal); index++) {
            total += units.units(ofMember.applyAsDouble(mapping.member(terminal, index)), false);
        }
        return total;
    }

    private double own(int member) {
        return network.terminals().get(member).demands().getOrDefault(name, 0.0);
    }

    private void forEachAmount(int member, DoubleConsumer action) {
        action.accept(own(member));
        LinkTable links = network.links();
        if (links != null && isOnLinks()) {
            for (int link = links.first(member); link < links.end(member); link++) {
                action.accept(network.linkDemand(member, links.concentrator(link), name));
            }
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
            return least.raisedBy(ROOM_PERCENT);
        }

        @Override
        String advice(String total, String where) {
            return "add %s of %s %s".formatted(total, resource, where);
        }
    }
}
