package org.hubplan.web.map;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.Assessment;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.Limits;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.Size;
import org.hubplan.web.page.Show;
import org.jspecify.annotations.Nullable;

/**
 * A concentrator under one plan: a row of a load table.
 *
 * @param terminals backups included; above tier 1, its children
 * @param usable its capacity less any reserve
 * @param change in its load from the compared plan; zero without one
 * @param equipment the limits that hold, at its size in this plan
 * @param required whether the rules keep it in use
 * @param parent null in the top tier, and out of use
 * @param resources the further resources that it carries or limits
 */
public record Load(
        Concentrator site,
        int hue,
        int terminals,
        BigDecimal load,
        BigDecimal usable,
        boolean closed,
        BigDecimal change,
        Size equipment,
        boolean required,
        @Nullable Concentrator parent,
        List<Resource> resources) {

    /** @param capacity null for no limit */
    public record Resource(
            String name, BigDecimal load, @Nullable Double capacity) {
        public boolean hasRoomFor(double demand) {
            return capacity == null || load.add(Decimals.of(demand)).compareTo(Decimals.of(capacity)) <= 0;
        }

        /** Null for no limit. */
        public @Nullable BigDecimal room() {
            return capacity == null ? null : Decimals.of(capacity).subtract(load);
        }

        /** Such as "ports 12 of 24". */
        public String text() {
            return name + " " + Show.exact(load) + (capacity == null ? "" : " of " + Show.exact(capacity));
        }
    }

    /** In the network's order. */
    public static List<Load> of(Scenario scenario, Plan plan, Assessment assessed, @Nullable Assessment compared) {
        List<Concentrator> sites = scenario.network().concentrators();
        int[] hues = Hues.of(sites);
        List<BigDecimal> before = (compared == null ? assessed : compared).loads();
        return IntStream.range(0, sites.size())
                .mapToObj(site -> new Load(
                        sites.get(site),
                        hues[site],
                        assessed.terminalCounts().get(site),
                        assessed.loads().get(site),
                        scenario.usableCapacity(site, plan.sizeOf(site)),
                        scenario.isClosed(site),
                        assessed.loads().get(site).subtract(before.get(site)),
                        sites.get(site).at(plan.sizeOf(site)),
                        scenario.isRequired(site),
                        plan.parentOf(site) == Network.NONE ? null : sites.get(plan.parentOf(site)),
                        resources(site, sites.get(site).at(plan.sizeOf(site)), assessed)))
                .toList();
    }

    static List<Resource> resources(int site, Size equipment, Assessment assessed) {
        return assessed.resourceLoads().entrySet().stream()
                .map(loads -> new Resource(
                        loads.getKey(),
                        loads.getValue().get(site),
                        equipment.capacities().get(loads.getKey())))
                .filter(resource ->
                        resource.capacity() != null || resource.load().signum() > 0)
                .toList();
    }

    public boolean inUse() {
        return terminals > 0 || required;
    }

    /** Whether it is required, its tier and size, what is installed, its parent, further resources and zone, on one line; empty where none applies. */
    public String details() {
        Stream<String> ofUse = Stream.concat(
                Stream.of(
                        required ? "Required" : "",
                        site.tier() == 1 ? "" : "tier " + site.tier(),
                        equipment.name(),
                        installation(),
                        parent == null ? "" : "fed by " + Show.site(parent)),
                resources.stream().map(Resource::text));
        return Stream.concat(
                        inUse() ? ofUse : Stream.empty(),
                        Stream.ofNullable(site.zone()).map(zone -> "zone " + zone))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" · "));
    }

    private String installation() {
        String installed = site.installed();
        if (installed == null) {
            return "";
        }
        return installed.equals(Concentrator.ALL_INSTALLED) || installed.equals(equipment.name())
                ? "installed"
                : "in place of the installed " + installed;
    }

    public static List<Load> fullestFirst(List<Load> loads) {
        return loads.stream()
                .sorted(Comparator.comparingDouble(Load::percent).reversed())
                .toList();
    }

    /** Of the full capacity. */
    public double percent() {
        return equipment.capacity() == 0 ? 0 : 100 * load.doubleValue() / equipment.capacity();
    }

    public boolean unlimited() {
        return equipment.capacity() == Limits.AMOUNT;
    }

    /** The capacity that the rules keep free, which is no part of its {@link #room}. */
    public BigDecimal reserve() {
        return unlimited() || closed
                ? BigDecimal.ZERO
                : Decimals.of(equipment.capacity()).subtract(usable);
    }

    public BigDecimal room() {
        return usable.subtract(load);
    }

    public boolean overloaded() {
        return room().signum() < 0 || resources.stream().anyMatch(resource -> !resource.hasRoomFor(0));
    }

    public boolean changed() {
        return change.signum() != 0;
    }
}
