package org.hubplan.model;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A hub that serves terminals up to its capacity. Change one through {@link #toBuilder}, which keeps the rest.
 *
 * @param capacity where there are sizes, that of the largest, whatever is given
 * @param openingCost paid once if the site is in use; 0 where there are sizes, which have their own
 * @param capacities of further resources, by name; a missing one is no limit. Empty where there are sizes
 * @param maxTerminals the most terminals, backups included
 * @param minLoad the least main load, if the site is in use
 * @param zone concentrators of one zone can fail together; one without a zone is a zone by itself
 * @param sizes if there are any, a concentrator in use has exactly one
 * @param installed what is already paid for: the name of a size, {@link #ALL_INSTALLED}, or null for nothing
 * @param runningCost paid in each period in which the site is in use
 * @param loadCost likewise, for each unit of its main load
 * @param tier from 1, where terminals are homed
 * @param required whether every run counts it under the rule of that name, unless the run closes it
 */
public record Concentrator(
        String id,
        @Nullable String name,
        @Nullable Position position,
        double capacity,
        double openingCost,
        Map<String, Double> capacities,
        @Nullable Integer maxTerminals,
        double minLoad,
        @Nullable String zone,
        List<Size> sizes,
        @Nullable String installed,
        double runningCost,
        double loadCost,
        int tier,
        boolean required)
        implements Site {

    /** The site is paid for, at any size. In files this is {@code true}. */
    public static final String ALL_INSTALLED = "";

    public Concentrator {
        capacities = Resources.sorted(capacities);
        sizes = List.copyOf(sizes);
        if (!sizes.isEmpty()) {
            capacity = sizes.get(largest(sizes)).capacity();
        }
    }

    public static Concentrator of(String id, @Nullable Position position, double capacity, double openingCost) {
        return builder(id)
                .position(position)
                .capacity(capacity)
                .openingCost(openingCost)
                .build();
    }

    public static Builder builder(String id) {
        return new Builder(id);
    }

    public Builder toBuilder() {
        return new Builder(id)
                .name(name)
                .position(position)
                .capacity(capacity)
                .openingCost(openingCost)
                .capacities(capacities)
                .maxTerminals(maxTerminals)
                .minLoad(minLoad)
                .zone(zone)
                .sizes(sizes)
                .installed(installed)
                .runningCost(runningCost)
                .loadCost(loadCost)
                .tier(tier)
                .required(required);
    }

    /** The index of the size with this name, or {@link Network#NONE}. */
    public int sizeIndex(String sizeName) {
        for (int size = 0; size < sizes.size(); size++) {
            if (sizes.get(size).name().equals(sizeName)) {
                return size;
            }
        }
        return Network.NONE;
    }

    /**
     * The limits and opening cost that hold at a size. For {@link Network#NONE} they are those of the largest size or,
     * where there are no sizes, the concentrator's own under an empty name.
     */
    public Size at(int size) {
        if (sizes.isEmpty()) {
            return new Size(ALL_INSTALLED, capacity, openingCost, capacities, null, null);
        }
        return sizes.get(size == Network.NONE ? largest(sizes) : size);
    }

    /** What has been paid for what is installed. */
    public double paid() {
        if (installed == null) {
            return 0;
        }
        return installed.equals(ALL_INSTALLED)
                ? sizes.stream().mapToDouble(Size::openingCost).max().orElse(openingCost)
                : at(sizeIndex(installed)).openingCost();
    }

    public double runningCostAt(int size) {
        return requireNonNullElse(at(size).runningCost(), runningCost);
    }

    public double loadCostAt(int size) {
        return requireNonNullElse(at(size).loadCost(), loadCost);
    }

    /** This site once it has been in use at a size. A dearer size that is installed stays paid for. */
    public Concentrator installedAt(int size) {
        return installed != null && paid() >= at(size).openingCost()
                ? this
                : toBuilder().installed(at(size).name()).build();
    }

    private static int largest(List<Size> sizes) {
        int largest = 0;
        for (int size = 1; size < sizes.size(); size++) {
            if (sizes.get(size).capacity() > sizes.get(largest).capacity()) {
                largest = size;
            }
        }
        return largest;
    }

    /** Starts as a concentrator with no position, capacity, cost or limit. */
    public static final class Builder {
        private String id;
        private @Nullable String name;
        private @Nullable Position position;
        private double capacity;
        private double openingCost;
        private Map<String, Double> capacities = Map.of();
        private @Nullable Integer maxTerminals;
        private double minLoad;
        private @Nullable String zone;
        private List<Size> sizes = List.of();
        private @Nullable String installed;
        private double runningCost;
        private double loadCost;
        private int tier = 1;
        private boolean required;

        private Builder(String id) {
            this.id = id;
        }

        public Builder id(String id) {
            this.id = id;
            return this;
        }

        public Builder name(@Nullable String name) {
            this.name = name;
            return this;
        }

        public Builder position(@Nullable Position position) {
            this.position = position;
            return this;
        }

        public Builder capacity(double capacity) {
            this.capacity = capacity;
            return this;
        }

        public Builder openingCost(double openingCost) {
            this.openingCost = openingCost;
            return this;
        }

        public Builder capacities(Map<String, Double> capacities) {
            this.capacities = capacities;
            return this;
        }

        public Builder maxTerminals(@Nullable Integer maxTerminals) {
            this.maxTerminals = maxTerminals;
            return this;
        }

        public Builder minLoad(double minLoad) {
            this.minLoad = minLoad;
            return this;
        }

        public Builder zone(@Nullable String zone) {
            this.zone = zone;
            return this;
        }

        public Builder sizes(List<Size> sizes) {
            this.sizes = sizes;
            return this;
        }

        public Builder installed(@Nullable String installed) {
            this.installed = installed;
            return this;
        }

        public Builder runningCost(double runningCost) {
            this.runningCost = runningCost;
            return this;
        }

        public Builder loadCost(double loadCost) {
            this.loadCost = loadCost;
            return this;
        }

        public Builder tier(int tier) {
            this.tier = tier;
            return this;
        }

        public Builder required(boolean required) {
            this.required = required;
            return this;
        }

        public Concentrator build() {
            return new Concentrator(
                    id,
                    name,
                    position,
                    capacity,
                    openingCost,
                    capacities,
                    maxTerminals,
                    minLoad,
                    zone,
                    sizes,
                    installed,
                    runningCost,
                    loadCost,
                    tier,
                    required);
        }
    }
}
