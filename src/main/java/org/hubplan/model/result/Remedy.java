package org.hubplan.model.result;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Network;
import org.hubplan.model.Rules;
import org.hubplan.model.Size;
import org.jspecify.annotations.Nullable;

/**
 * A change that gives a plan: one has passed the checker under it. It is small, but not always the smallest.
 *
 * @param rules all the rules to run with instead; null where they stay as they are
 * @param concentrators the changes to make to the network
 * @param plan the plan that passed; null in results from before 1.2.0
 */
public record Remedy(
        String message,
        @Nullable Rules rules,
        List<SiteChange> concentrators,
        @Nullable NamedPlan plan) {

    /**
     * A new value for one field of a concentrator.
     *
     * @param size the name of the size whose field it is; null for the concentrator's own
     * @param field {@code capacity}, {@code capacities.NAME} for a resource, {@code maxTerminals} or {@code minLoad}
     */
    public record SiteChange(String concentrator, @Nullable String size, String field, BigDecimal from, BigDecimal to) {
        private static final String RESOURCE = "capacities.";

        /** The network's concentrators once the changes are made. */
        public static List<Concentrator> applied(List<SiteChange> changes, Network network) {
            List<Concentrator> sites = new ArrayList<>(network.concentrators());
            for (SiteChange change : changes) {
                int site = network.concentratorIndex(change.concentrator);
                sites.set(site, change.appliedTo(sites.get(site)));
            }
            return sites;
        }

        public Concentrator appliedTo(Concentrator site) {
            Concentrator.Builder builder = site.toBuilder();
            if (field.equals("maxTerminals")) {
                builder.maxTerminals(to.intValueExact());
            } else if (field.equals("minLoad")) {
                builder.minLoad(to.doubleValue());
            } else if (size != null) {
                builder.sizes(site.sizes().stream()
                        .map(own -> own.name().equals(size) ? appliedTo(own) : own)
                        .toList());
            } else if (field.equals("capacity")) {
                builder.capacity(to.doubleValue());
            } else {
                builder.capacities(appliedTo(site.capacities()));
            }
            return builder.build();
        }

        private Size appliedTo(Size own) {
            return field.equals("capacity")
                    ? own.withCapacity(to.doubleValue())
                    : own.withCapacities(appliedTo(own.capacities()));
        }

        private Map<String, Double> appliedTo(Map<String, Double> capacities) {
            if (!field.startsWith(RESOURCE)) {
                throw new IllegalArgumentException("A remedy cannot change the field " + field);
            }
            Map<String, Double> changed = new LinkedHashMap<>(capacities);
            changed.put(field.substring(RESOURCE.length()), to.doubleValue());
            return changed;
        }
    }
}
