package org.hubplan.solver.rules;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Network;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Cause;
import org.hubplan.model.result.CauseKind;
import org.hubplan.solver.limits.SideLimit;
import org.hubplan.solver.limits.Terms;
import org.hubplan.solver.reduction.Mapping;
import org.hubplan.solver.reduction.ReducedScenario;

/** The rule {@code backup}, with the zones. Its proof is a terminal that reaches only one zone. */
final class Backups extends RuleUnit {
    private final List<Concentrator> sites;

    Backups(ReducedScenario problem) {
        super(problem);
        sites = network.concentrators();
    }

    @Override
    SideLimit rows(boolean generous) {
        return new Rows(network, mapping);
    }

    @Override
    List<Cause> causes(Depth depth, BooleanSupplier interrupted) {
        return depth == Depth.PLAIN ? find(interrupted).stream().toList() : List.of();
    }

    @Override
    void addLimits(LimitsInEffect limits) {
        Rules.Backup shares = requireNonNull(rules.backup());
        limits.addDemand(new NumberLimit(
                Rule.BACKUP.field() + ".demandPercent",
                "the percentage of demand that a backup reserves",
                Decimals.of(shares.demandPercent()),
                false,
                Backups::mostBackupShare,
                (changed, share) -> changed.set(
                        Rule.BACKUP, new Rules.Backup(requireNonNullElse(share, 0.0), shares.costPercent()))));
        limits.add(
                LimitsInEffect.Place.LAST_RESORT,
                new EntryLimit<>(
                        Rule.BACKUP,
                        List.of(shares),
                        kept -> kept.isEmpty() ? null : shares,
                        (plan, entry) -> !plan.plan().has(DecisionKind.BACKUP),
                        dropped -> "do without backups"));
        if (sites.stream().anyMatch(site -> site.zone() != null)) {
            limits.add(LimitsInEffect.Place.FACT, new Zones("concentrators.zone", "the zones"));
        }
    }

    private Optional<Cause> find(BooleanSupplier interrupted) {
        Reach reach = new Reach(problem);
        List<List<Integer>> zoneOf = zones();
        // By the first site of the zone of the cheapest home, so that each zone is hidden only once.
        Map<Integer, List<Integer>> backups = new TreeMap<>();
        Reach.allThatMustBeServed(problem)
                .filter(terminal -> mapping.role(terminal) == Mapping.Role.BACKUP)
                .forEach(backup -> {
                    if (reach.cheapest(homeOf(backup), 1) == 1) {
                        backups.computeIfAbsent(zoneOf.get(reach.site(0)).get(0), first -> new ArrayList<>())
                                .add(backup);
                    }
                });
        List<Integer> stranded = new ArrayList<>();
        backups.forEach((first, ofZone) -> {
            zoneOf.get(first).forEach(site -> reach.show(site, false));
            List<Integer> confined = ofZone.stream()
                    .filter(backup -> !interrupted.getAsBoolean() && reach.cheapest(backup, 1) == 0)
                    .toList();
            Set<Integer> mayLeave = confined.stream()
                    .filter(backup -> reach.cheapest(homeOf(backup), 1) == 1)
                    .collect(Collectors.toSet());
            zoneOf.get(first).forEach(site -> reach.show(site, true));
            confined.stream()
                    .filter(backup -> !mayLeave.contains(backup) || reach.cheapest(backup, 1) == 0)
                    .forEach(stranded::add);
        });
        return stranded.isEmpty()
                ? Optional.empty()
                : Optional.of(cause(stranded.stream().sorted().toList()));
    }

    private Cause cause(List<Integer> backups) {
        List<Integer> members = facts.members(backups);
        String message = "%s a backup, but the concentrators within reach that are large enough lie in one zone: %s."
                .formatted(
                        Words.count(members, "terminal needs", "terminals need"), Words.list(members, facts::member));
        String need = Words.need("a concentrator of a second zone within reach of each of them");
        return facts.cause(CauseKind.NO_BACKUP, message, need, backups, List.of());
    }

    private int homeOf(int backup) {
        return mapping.homeOf(mapping.member(backup, 0));
    }

    /** For each site, all that can fail with it. */
    private List<List<Integer>> zones() {
        Map<String, List<Integer>> named = new HashMap<>();
        List<List<Integer>> zones = new ArrayList<>();
        for (int site = 0; site < sites.size(); site++) {
            String zone = sites.get(site).zone();
            zones.add(zone == null ? new ArrayList<>() : named.computeIfAbsent(zone, name -> new ArrayList<>()));
            zones.get(site).add(site);
        }
        return zones;
    }

    private static BigDecimal mostBackupShare(Witness plan) {
        Scenario scenario = plan.scenario();
        Network network = scenario.network();
        BigDecimal[] backedUp = new BigDecimal[network.concentrators().size()];
        Arrays.fill(backedUp, BigDecimal.ZERO);
        for (int terminal = 0; terminal < plan.plan().size(); terminal++) {
            int site = plan.plan().backupOf(terminal);
            if (site != Network.NONE) {
                backedUp[site] = backedUp[site].add(Decimals.of(network.linkDemand(terminal, site)));
            }
        }
        BigDecimal share = Decimals.of(requireNonNull(scenario.rules().backup()).demandPercent());
        return plan.overloaded()
                .filter(site -> backedUp[site].signum() > 0)
                .mapToObj(site -> share.subtract(plan.load(site)
                        .subtract(plan.usableCapacity(site))
                        .movePointRight(2)
                        .divide(backedUp[site].multiply(scenario.demandFactor()), 0, RoundingMode.CEILING)))
                .reduce(share, BigDecimal::min);
    }

    /** That some concentrators can fail together. It can be part of a clash, but it is a fact, so no remedy changes it. */
    private record Zones(String field, String words) implements Limit {
        @Override
        public void lift(Amendment amendment) {
            amendment.sites().replaceAll(site -> site.toBuilder().zone(null).build());
        }
    }

    /**
     * A row for each network terminal and zone: its home and its backup are not both there. The same for each concentrator,
     * where that is the zone or may be half open in a relaxation. Two more rows say that the
     * backup is unserved just if the home is.
     */
    private static final class Rows implements SideLimit {
        private static final int ONLY_HOME_SERVED = 0;
        private static final int ONLY_BACKUP_SERVED = 1;
        private static final int FIRST_ZONE = 2;

        private final Network network;
        private final Mapping mapping;
        private final int[] zoneOf;
        private final boolean[] sharesZone;
        private final int rowsPerTerminal;

        Rows(Network network, Mapping mapping) {
            this.mapping = mapping;
            Map<String, Integer> firstSite = new HashMap<>();
            zoneOf = new int[network.concentrators().size()];
            sharesZone = new boolean[zoneOf.length];
            rowsPerTerminal = FIRST_ZONE + zoneOf.length + mapping.concentrators();
            this.network = network;
            for (int site = 0; site < zoneOf.length; site++) {
                String zone = network.concentrators().get(site).zone();
                zoneOf[site] = zone == null ? site : firstSite.merge(zone, site, Math::min);
                sharesZone[site] = zoneOf[site] != site;
                sharesZone[zoneOf[site]] = sharesZone[site];
            }
        }

        @Override
        public long bound() {
            return 1;
        }

        @Override
        public void addLinkTerms(int terminal, int concentrator, long demand, Terms terms) {
            int site = mapping.site(concentrator);
            boolean served = site != Network.NONE;
            boolean home = mapping.role(terminal) == Mapping.Role.HOME;
            for (int index = 0; index < mapping.memberCount(terminal); index++) {
                long firstRow = (long) mapping.member(terminal, index) * rowsPerTerminal;
                if (served && sharesZone[site]) {
                    terms.add(firstRow + FIRST_ZONE + zoneOf[site], 1);
                }
                if (served && (!sharesZone[site] || costsToOpen(concentrator))) {
                    terms.add(firstRow + FIRST_ZONE + zoneOf.length + concentrator, 1);
                }
                if (mapping.unserved() != Network.NONE) {
                    terms.add(firstRow + (home == served ? ONLY_HOME_SERVED : ONLY_BACKUP_SERVED), 1);
                }
            }
        }

        @Override
        public boolean isOfOneConcentrator(long row) {
            return row % rowsPerTerminal >= FIRST_ZONE + zoneOf.length;
        }

        private boolean costsToOpen(int concentrator) {
            return mapping.size(concentrator) != Network.NONE
                    || network.concentrators().get(mapping.site(concentrator)).openingCost() > 0;
        }
    }
}
