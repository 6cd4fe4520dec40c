package org.hubplan.alternatives;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.hubplan.model.Assessment;
import org.hubplan.model.Network;

/** Loads as a planner reads them. */
final class Loads {
    private Loads() {}

    /** In the network's order. */
    static Map<String, BigDecimal> byId(Network network, Assessment assessment) {
        Map<String, BigDecimal> loads = new LinkedHashMap<>();
        for (int concentrator = 0; concentrator < assessment.loads().size(); concentrator++) {
            loads.put(
                    network.concentrators().get(concentrator).id(),
                    assessment.loads().get(concentrator));
        }
        return loads;
    }
}
