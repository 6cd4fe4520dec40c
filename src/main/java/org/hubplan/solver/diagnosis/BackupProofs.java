package org.hubplan.solver.diagnosis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.hubplan.model.Concentrator;
import org.hubplan.model.result.Cause;
import org.hubplan.model.result.CauseKind;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.Mapping;

/** Finds terminals that cannot have a home and a backup in two different zones. */
final class BackupProofs {
    private final AssignmentProblem problem;
    private final Mapping mapping;
    private final List<Concentrator> sites;
    private final Facts facts;

    BackupProofs(AssignmentProblem problem) {
        this.problem = problem;
        mapping = problem.mapping();
        sites = problem.scenario().network().concentrators();
        facts = new Facts(problem);
    }

    Optional<Cause> find(BooleanSupplier interrupted) {
        if (problem.scenario().rules().backup() == null) {
            return Optional.empty();
        }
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
}
