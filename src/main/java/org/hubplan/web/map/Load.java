package org.hubplan.web.map;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hubplan.model.Assessment;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * A concentrator under one plan: a row of a load table.
 *
 * @param usable its capacity less any reserve
 * @param change in its load from the compared plan; zero without one
 */
public record Load(
        Concentrator site,
        int hue,
        int terminals,
        BigDecimal load,
        BigDecimal usable,
        boolean closed,
        BigDecimal change) {

    /** In the network's order. */
    public static List<Load> of(Scenario scenario, Plan plan, Assessment assessed, @Nullable Assessment compared) {
        List<Concentrator> sites = scenario.network().concentrators();
        int[] hues = Hues.of(sites);
        int[] terminals = new int[sites.size()];
        Arrays.stream(plan.toArray()).filter(home -> home != Network.NONE).forEach(home -> terminals[home]++);
        List<BigDecimal> before = (compared == null ? assessed : compared).loads();
        return IntStream.range(0, sites.size())
                .mapToObj(site -> new Load(
                        sites.get(site),
                        hues[site],
                        terminals[site],
                        assessed.loads().get(site),
                        scenario.usableCapacity(site),
                        scenario.isClosed(site),
                        assessed.loads().get(site).subtract(before.get(site))))
                .toList();
    }

    public static List<Load> fullestFirst(List<Load> loads) {
        return loads.stream()
                .sorted(Comparator.comparingDouble(Load::percent).reversed())
                .toList();
    }

    /** Of the full capacity. */
    public double percent() {
        return site.capacity() == 0 ? 0 : 100 * load.doubleValue() / site.capacity();
    }

    public BigDecimal room() {
        return usable.subtract(load);
    }

    public boolean overloaded() {
        return room().signum() < 0;
    }

    public boolean changed() {
        return change.signum() != 0;
    }
}
