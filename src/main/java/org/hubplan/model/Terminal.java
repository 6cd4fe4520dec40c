package org.hubplan.model;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A site that must be homed on one concentrator. Change one through its {@code with} methods, which keep the rest.
 *
 * @param demand may be absent only where each of the terminal's links has its own
 * @param current the id of today's concentrator
 * @param demands of further resources, by name; a missing one is 0
 * @param partOf the id of the terminal that was split into this one and others
 * @param forecast by the name of a period, the demand in it; 0 where the terminal is not there then
 */
public record Terminal(
        String id,
        @Nullable String name,
        @Nullable Position position,
        @Nullable Double demand,
        @Nullable String current,
        Map<String, Double> demands,
        @Nullable String partOf,
        Map<String, Double> forecast)
        implements Site {

    public Terminal {
        demands = Resources.sorted(demands);
        forecast = Resources.sorted(forecast);
    }

    public static Terminal of(String id, @Nullable Position position, @Nullable Double demand) {
        return new Terminal(id, null, position, demand, null, Map.of(), null, Map.of());
    }

    /** Its demand in the period of this name, or without periods for null. */
    public @Nullable Double demandIn(@Nullable String period) {
        return period == null ? demand : forecast.getOrDefault(period, demand);
    }

    public boolean isThereIn(@Nullable String period) {
        return period == null || forecast.getOrDefault(period, 1.0) != 0;
    }

    public Terminal withForecast(Map<String, Double> newForecast) {
        return new Terminal(id, name, position, demand, current, demands, partOf, newForecast);
    }

    public Terminal withPartOf(@Nullable String whole) {
        return new Terminal(id, name, position, demand, current, demands, whole, forecast);
    }

    public Terminal withId(String newId) {
        return new Terminal(newId, name, position, demand, current, demands, partOf, forecast);
    }

    public Terminal withName(@Nullable String newName) {
        return new Terminal(id, newName, position, demand, current, demands, partOf, forecast);
    }

    public Terminal withPosition(@Nullable Position newPosition) {
        return new Terminal(id, name, newPosition, demand, current, demands, partOf, forecast);
    }

    public Terminal withDemand(@Nullable Double newDemand) {
        return new Terminal(id, name, position, newDemand, current, demands, partOf, forecast);
    }

    public Terminal withCurrent(@Nullable String newCurrent) {
        return new Terminal(id, name, position, demand, newCurrent, demands, partOf, forecast);
    }

    public Terminal withDemands(Map<String, Double> newDemands) {
        return new Terminal(id, name, position, demand, current, newDemands, partOf, forecast);
    }
}
