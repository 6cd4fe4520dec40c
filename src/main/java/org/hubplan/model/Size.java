package org.hubplan.model;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One of the ways to equip a concentrator. Change one through its {@code with} methods, which keep the rest.
 *
 * @param openingCost paid once if the concentrator is in use at this size
 * @param capacities of further resources, by name; a missing one is no limit
 * @param runningCost null for its concentrator's
 * @param loadCost null for its concentrator's
 */
public record Size(
        String name,
        double capacity,
        double openingCost,
        Map<String, Double> capacities,
        @Nullable Double runningCost,
        @Nullable Double loadCost) {
    public Size {
        capacities = Resources.sorted(capacities);
    }

    public static Size of(String name, double capacity, double openingCost) {
        return new Size(name, capacity, openingCost, Map.of(), null, null);
    }

    public Size withCapacity(double newCapacity) {
        return new Size(name, newCapacity, openingCost, capacities, runningCost, loadCost);
    }

    public Size withOpeningCost(double newCost) {
        return new Size(name, capacity, newCost, capacities, runningCost, loadCost);
    }

    public Size withCapacities(Map<String, Double> newCapacities) {
        return new Size(name, capacity, openingCost, newCapacities, runningCost, loadCost);
    }

    public Size withRunningCost(@Nullable Double newCost) {
        return new Size(name, capacity, openingCost, capacities, newCost, loadCost);
    }

    public Size withLoadCost(@Nullable Double newCost) {
        return new Size(name, capacity, openingCost, capacities, runningCost, newCost);
    }
}
