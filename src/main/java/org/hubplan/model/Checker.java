package org.hubplan.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hubplan.model.Violation.Kind;

/**
 * Costs a plan and lists every limit that it breaks, in exact decimals and with no code of the solvers.
 *
 * <p>One checker serves many plans of a scenario, on one thread. It remembers each terminal's last link, because
 * alternatives share most links and geodesics are slow.
 */
public final class Checker {
    private final Scenario scenario;
    private final Network network;
    private final int[] rememberedConcentrator;
    private final BigDecimal[] rememberedCost;
    private final BigDecimal[] rememberedDemand;

    public Checker(Scenario scenario) {
        this.scenario = scenario;
        this.network = scenario.network();
        int terminals = network.terminals().size();
        rememberedConcentrator = new int[terminals];
        rememberedCost = new BigDecimal[terminals];
        rememberedDemand = new BigDecimal[terminals];
        Arrays.fill(rememberedConcentrator, Network.NONE);
    }

    public Assessment assess(Plan plan) {
        if (plan.size() != network.terminals().size()) {
            throw new IllegalArgumentException("The plan has %d terminals, the network %d"
                    .formatted(plan.size(), network.terminals().size()));
        }
        Tally tally = new Tally();
        for (int terminal = 0; terminal < plan.size(); terminal++) {
            tally.addTerminal(terminal, plan.concentratorOf(terminal));
        }
        for (int concentrator = 0; concentrator < network.concentrators().size(); concentrator++) {
            tally.addConcentrator(concentrator);
        }
        return tally.assessment();
    }

    private void lookUp(int terminal, int concentrator) {
        if (rememberedConcentrator[terminal] != concentrator) {
            rememberedConcentrator[terminal] = concentrator;
            rememberedCost[terminal] = network.hasLink(terminal, concentrator)
                    ? Decimals.cost(network.linkCost(terminal, concentrator))
                    : BigDecimal.ZERO;
            rememberedDemand[terminal] = Decimals.of(network.linkDemand(terminal, concentrator));
        }
    }

    private final class Tally {
        private final List<Violation> violations = new ArrayList<>();
        private final BigDecimal[] loads =
                new BigDecimal[network.concentrators().size()];
        private final boolean[] used = new boolean[loads.length];
        private BigDecimal linkCost = BigDecimal.ZERO;
        private BigDecimal openingCost = BigDecimal.ZERO;
        private BigDecimal longestLink = BigDecimal.ZERO;
        private double peakPercent;
        private int moves;
        private int concentratorsUsed;

        Tally() {
            Arrays.fill(loads, BigDecimal.ZERO);
        }

        void addTerminal(int terminal, int concentrator) {
            if (concentrator == Network.NONE) {
                String id = network.terminals().get(terminal).id();
                violations.add(new Violation(Kind.UNASSIGNED, id, null, id + " has no concentrator."));
                return;
            }
            lookUp(terminal, concentrator);
            linkCost = linkCost.add(rememberedCost[terminal]);
            longestLink = longestLink.max(rememberedCost[terminal]);
            loads[concentrator] = loads[concentrator].add(rememberedDemand[terminal]);
            used[concentrator] = true;
            if (network.current(terminal) != Network.NONE && network.current(terminal) != concentrator) {
                moves++;
            }
            checkLink(terminal, concentrator, rememberedCost[terminal]);
        }

        private void checkLink(int terminal, int concentrator, BigDecimal cost) {
            if (!network.hasLink(terminal, concentrator)) {
                breach(Kind.NO_LINK, terminal, concentrator, "there is no such link");
            }
            if (scenario.isClosed(concentrator)) {
                breach(Kind.CLOSED, terminal, concentrator, "that concentrator is closed");
            }
            int pin = scenario.pin(terminal);
            if (pin != Network.NONE && pin != concentrator) {
                String pinned = network.concentrators().get(pin).id();
                breach(Kind.PINNED, terminal, concentrator, "it is pinned to " + pinned);
            }
            if (scenario.isForbidden(terminal, concentrator)) {
                breach(Kind.FORBIDDEN, terminal, concentrator, "that link is forbidden");
            }
            Double most = scenario.rules().maxLinkCost();
            if (most != null && cost.compareTo(Decimals.cost(most)) > 0) {
                String why = "that link costs %s, over the limit of %s";
                breach(
                        Kind.MAX_LINK_COST,
                        terminal,
                        concentrator,
                        why.formatted(Decimals.text(cost), Decimals.text(most)));
            }
        }

        private void breach(Kind kind, int terminal, int concentrator, String why) {
            String from = network.terminals().get(terminal).id();
            String to = network.concentrators().get(concentrator).id();
            violations.add(new Violation(kind, from, to, "%s is on %s, but %s.".formatted(from, to, why)));
        }

        void addConcentrator(int index) {
            if (!used[index]) {
                return;
            }
            Concentrator concentrator = network.concentrators().get(index);
            concentratorsUsed++;
            openingCost = openingCost.add(Decimals.cost(concentrator.openingCost()));
            BigDecimal load = Decimals.tidy(loads[index].multiply(scenario.demandFactor()));
            loads[index] = load;
            if (concentrator.capacity() > 0) {
                BigDecimal share = load.divide(Decimals.of(concentrator.capacity()), MathContext.DECIMAL64);
                peakPercent = Math.max(peakPercent, share.movePointRight(2).doubleValue());
            }
            BigDecimal usable = scenario.usableCapacity(index);
            if (load.compareTo(usable) > 0) {
                String message = "%s carries %s, which is %s over its usable capacity of %s."
                        .formatted(
                                concentrator.id(),
                                Decimals.text(load),
                                Decimals.text(load.subtract(usable)),
                                Decimals.text(usable));
                violations.add(new Violation(Kind.CAPACITY, null, concentrator.id(), message));
            }
        }

        Assessment assessment() {
            BigDecimal moveCost = Decimals.cost(
                            Objects.requireNonNullElse(scenario.rules().moveCost(), 0.0))
                    .multiply(BigDecimal.valueOf(moves));
            return new Assessment(
                    Decimals.tidy(linkCost.add(openingCost).add(moveCost)),
                    Decimals.tidy(linkCost),
                    Decimals.tidy(openingCost),
                    Decimals.tidy(moveCost),
                    moves,
                    concentratorsUsed,
                    List.of(loads),
                    peakPercent,
                    Decimals.tidy(longestLink),
                    List.copyOf(violations));
        }
    }
}
