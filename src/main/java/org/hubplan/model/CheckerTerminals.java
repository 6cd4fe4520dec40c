package org.hubplan.model;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hubplan.model.Violation.Kind;
import org.jspecify.annotations.Nullable;

/** The {@link Checker}'s account of one plan's terminals: their links, backups, moves and groups. */
final class CheckerTerminals {
    private final Network network;
    private final Rules rules;
    private final CheckerLinks links;
    private final @Nullable Cabling cabling;
    private final CheckerSites sites;
    private final List<Violation> violations;
    private BigDecimal linkCost = BigDecimal.ZERO;
    private BigDecimal longestLink = BigDecimal.ZERO;
    private BigDecimal unservedDemand = BigDecimal.ZERO;
    private BigDecimal unservedCost = BigDecimal.ZERO;
    private int moves;

    CheckerTerminals(
            Network network,
            CheckerLinks links,
            @Nullable Cabling cabling,
            CheckerSites sites,
            List<Violation> violations) {
        this.cabling = cabling;
        this.network = network;
        rules = links.rules();
        this.links = links;
        this.sites = sites;
        this.violations = violations;
    }

    /** @param from its concentrator before this plan */
    void place(int terminal, int from, int home, int backup) {
        Terminal site = network.terminals().get(terminal);
        if (!links.isThere(terminal)) {
            if (home != Network.NONE || backup != Network.NONE) {
                breach(
                        Kind.PERIOD,
                        site.id(),
                        null,
                        site.id() + " has a concentrator, but is not there in this period.");
            }
            return;
        }
        if (home == Network.NONE) {
            leaveOut(terminal, site.id());
        } else {
            add(links.use(terminal, home, false, cabling));
            if (from != Network.NONE && from != home) {
                moves++;
            }
        }
        boolean needsBackup = home != Network.NONE && rules.backup() != null;
        if (needsBackup && backup != Network.NONE) {
            add(links.use(terminal, backup, true, null));
            checkZones(site.id(), home, backup);
        } else if (needsBackup) {
            breach(Kind.BACKUP, site.id(), null, site.id() + " has no backup.");
        } else if (backup != Network.NONE) {
            String why = home == Network.NONE ? "it has no home" : "the rules ask for none";
            breach(
                    Kind.BACKUP,
                    site.id(),
                    id(backup),
                    "%s has a backup on %s, but %s.".formatted(site.id(), id(backup), why));
        }
    }

    private void add(CheckerLinks.Use use) {
        linkCost = linkCost.add(use.link().price());
        longestLink = longestLink.max(use.link().cost());
        if (!use.violations().isEmpty()) {
            violations.addAll(use.violations());
        }
        sites.add(use);
    }

    private void leaveOut(int terminal, String id) {
        BigDecimal demand = links.demand(terminal);
        unservedDemand = unservedDemand.add(demand);
        Double penalty = rules.unservedPenalty();
        if (penalty != null) {
            unservedCost = unservedCost.add(CheckerLinks.term(demand.multiply(Decimals.of(penalty))));
        }
        String pin = rules.pinned() == null ? null : rules.pinned().get(id);
        if (penalty == null && rules.allowUnserved() == null) {
            breach(Kind.UNASSIGNED, id, null, id + " has no concentrator.");
        } else if (pin != null) {
            breach(Kind.PINNED, id, pin, "%s is unserved, but it is pinned to %s.".formatted(id, pin));
        }
    }

    private void checkZones(String terminal, int home, int backup) {
        String zone = network.concentrators().get(home).zone();
        if (home == backup) {
            breach(
                    Kind.ZONE,
                    terminal,
                    id(backup),
                    "%s has %s as both its home and its backup.".formatted(terminal, id(home)));
        } else if (zone != null
                && zone.equals(network.concentrators().get(backup).zone())) {
            String message = "%s is on %s and has its backup on %s, but both are in the zone %s.";
            breach(Kind.ZONE, terminal, id(backup), message.formatted(terminal, id(home), id(backup), zone));
        }
    }

    /** The limits that concern several terminals, once all are placed. */
    void checkWhole(Plan plan) {
        Integer most = rules.maxMoves();
        if (most != null && moves > most) {
            breach(
                    Kind.MAX_MOVES,
                    null,
                    null,
                    "The number of moves is %d, over the limit of %d.".formatted(moves, most));
        }
        for (List<String> group : requireNonNullElse(rules.together(), List.<List<String>>of())) {
            checkTogether(
                    plan,
                    group.stream()
                            .filter(id -> links.isThere(network.terminalIndex(id)))
                            .toList());
        }
        for (List<String> group : requireNonNullElse(rules.apart(), List.<List<String>>of())) {
            checkApart(plan, group);
        }
    }

    private void checkTogether(Plan plan, List<String> group) {
        for (String terminal : group) {
            String first = group.get(0);
            int shared = plan.concentratorOf(network.terminalIndex(first));
            int home = plan.concentratorOf(network.terminalIndex(terminal));
            if (home != shared) {
                String message = "%s is %s and %s is %s, but they must be together.";
                breach(
                        Kind.TOGETHER,
                        terminal,
                        home == Network.NONE ? null : id(home),
                        message.formatted(terminal, whereabouts(home), first, whereabouts(shared)));
            }
        }
    }

    private void checkApart(Plan plan, List<String> group) {
        Map<Integer, String> firstOn = new HashMap<>();
        for (String terminal : group) {
            int home = plan.concentratorOf(network.terminalIndex(terminal));
            String other = home == Network.NONE ? null : firstOn.putIfAbsent(home, terminal);
            if (other != null) {
                String message = "%s and %s are both on %s, but they must be apart.";
                breach(Kind.APART, terminal, id(home), message.formatted(other, terminal, id(home)));
            }
        }
    }

    private String whereabouts(int home) {
        return home == Network.NONE ? "unserved" : "on " + id(home);
    }

    private String id(int concentrator) {
        return network.concentrators().get(concentrator).id();
    }

    private void breach(Kind kind, @Nullable String terminal, @Nullable String concentrator, String message) {
        violations.add(new Violation(kind, terminal, concentrator, message));
    }

    Costs costs() {
        BigDecimal moveCost =
                Decimals.cost(requireNonNullElse(rules.moveCost(), 0.0)).multiply(BigDecimal.valueOf(moves));
        return new Costs(Map.of(CostTerm.LINKS, linkCost, CostTerm.MOVES, moveCost, CostTerm.UNSERVED, unservedCost));
    }

    BigDecimal longestLink() {
        return longestLink;
    }

    int moves() {
        return moves;
    }

    BigDecimal unservedDemand() {
        return unservedDemand;
    }
}
