package org.hubplan.model;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A network under rules, with the rules' ids resolved to indices. Rules that clash are valid: they have no plan. */
public final class Scenario {
    private final Network network;
    private final Rules rules;
    private final boolean[] closed;
    private final int[] pin;
    private final Set<Long> forbidden = new HashSet<>();

    /** @throws InvalidInputException if the rules name a site that the network lacks */
    public Scenario(Network network, Rules rules) {
        this.network = network;
        this.rules = rules;
        closed = new boolean[network.concentrators().size()];
        pin = new int[network.terminals().size()];
        Arrays.fill(pin, Network.NONE);

        InputErrors errors = new InputErrors();
        for (String id : Objects.requireNonNullElse(rules.closed(), List.<String>of())) {
            closed[concentrator(id, "rules.closed", errors)] = true;
        }
        Objects.requireNonNullElse(rules.pinned(), Map.<String, String>of())
                .forEach((terminal, concentrator) -> pin[terminal(terminal, "rules.pinned", errors)] =
                        concentrator(concentrator, "rules.pinned." + terminal, errors));
        for (Rules.Link link : Objects.requireNonNullElse(rules.forbidden(), List.<Rules.Link>of())) {
            forbidden.add(key(
                    terminal(link.terminal(), "rules.forbidden", errors),
                    concentrator(link.concentrator(), "rules.forbidden", errors)));
        }
        errors.throwIfAny();
    }

    public static Scenario of(Network network) {
        return new Scenario(network, Rules.NONE);
    }

    public Network network() {
        return network;
    }

    public Rules rules() {
        return rules;
    }

    public boolean isClosed(int concentrator) {
        return closed[concentrator];
    }

    /** The concentrator that the terminal is pinned to, or {@link Network#NONE}. */
    public int pin(int terminal) {
        return pin[terminal];
    }

    public boolean isForbidden(int terminal, int concentrator) {
        return !forbidden.isEmpty() && forbidden.contains(key(terminal, concentrator));
    }

    public BigDecimal demandFactor() {
        return Decimals.of(Objects.requireNonNullElse(rules.demandFactor(), 1.0));
    }

    /** The concentrator's capacity less the reserve, whether or not it is closed. */
    public BigDecimal usableCapacity(int concentrator) {
        BigDecimal capacity =
                Decimals.of(network.concentrators().get(concentrator).capacity());
        Double reserve = rules.reservePercent();
        return reserve == null
                ? capacity
                : capacity.multiply(BigDecimal.ONE.subtract(Decimals.of(reserve).movePointLeft(2)));
    }

    private long key(int terminal, int concentrator) {
        return (long) terminal * closed.length + concentrator;
    }

    // After an error these answer with index 0, which the constructor never lets out.
    private int terminal(String id, String field, InputErrors errors) {
        int index = network.terminalIndex(id);
        if (index == Network.NONE) {
            errors.add(field, "there is no terminal \"%s\"".formatted(id));
        }
        return Math.max(index, 0);
    }

    private int concentrator(String id, String field, InputErrors errors) {
        int index = network.concentratorIndex(id);
        if (index == Network.NONE) {
            errors.add(field, "there is no concentrator \"%s\"".formatted(id));
        }
        return Math.max(index, 0);
    }
}
