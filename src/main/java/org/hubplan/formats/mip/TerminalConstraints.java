package org.hubplan.formats.mip;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.mip.Constraint.Sense;
import org.hubplan.formats.mip.Variable.Kind;
import org.hubplan.model.Network;
import org.hubplan.model.Scenario;

/** The constraints on terminals: a home and a backup for each, zones, groups and moves. */
final class TerminalConstraints {
    private final Scenario scenario;
    private final Network network;
    private final Variables variables;

    TerminalConstraints(Scenario scenario, Variables variables) {
        this.scenario = scenario;
        this.variables = variables;
        network = scenario.network();
    }

    List<Family> families() {
        List<Family> families = new ArrayList<>(List.of(exactlyOne("one_home", Kind.HOME)));
        if (scenario.rules().backup() != null) {
            families.add(exactlyOne("one_backup", Kind.BACKUP));
            families.add(zones());
        }
        families.add(together());
        families.add(ofGroups(
                scenario.apart(),
                (group, site, members) -> new Constraint(
                        Variable.name("apart", group, site),
                        Sense.AT_MOST,
                        ONE,
                        () -> homesOn(site, members),
                        home -> ONE)));
        Integer most = scenario.rules().maxMoves();
        if (most != null) {
            families.add(Family.of(
                    new Constraint(
                            "most_moves",
                            Sense.AT_MOST,
                            BigDecimal.valueOf(most),
                            variables::all,
                            variable -> isMove(network, variable) ? ONE : ZERO),
                    Variable::isLink));
        }
        return families;
    }

    static boolean isMove(Network network, Variable variable) {
        return variable.kind() == Kind.HOME
                && network.current(variable.terminal()) != Network.NONE
                && network.current(variable.terminal()) != variable.site();
    }

    private Family exactlyOne(String name, Kind kind) {
        IntFunction<Constraint> row = terminal -> new Constraint(
                Variable.name(name, terminal),
                Sense.EQUAL,
                ONE,
                () -> variables.ofTerminal(terminal),
                variable -> variable.kind() == kind || variable.kind() == Kind.UNSERVED ? ONE : ZERO);
        return new Family(
                () -> variables.terminals().mapToObj(row),
                variable -> variable.kind() == Kind.OPEN ? Stream.empty() : Stream.of(row.apply(variable.terminal())));
    }

    /** A zone goes by its first concentrator. One without a zone needs no row beyond that of its link. */
    private Family zones() {
        Map<String, Integer> firstSite = new HashMap<>();
        int[] zoneOf = variables
                .sites()
                .map(site -> {
                    String zone = network.concentrators().get(site).zone();
                    return zone == null ? Network.NONE : firstSite.merge(zone, site, Math::min);
                })
                .toArray();
        BiFunction<Integer, Integer, Stream<Constraint>> row = (terminal, zone) -> zone == Network.NONE
                ? Stream.empty()
                : Stream.of(new Constraint(
                        Variable.name("zone", terminal, zone),
                        Sense.AT_MOST,
                        ONE,
                        () -> variables
                                .sitesOf(terminal)
                                .filter(site -> zoneOf[site] == zone)
                                .boxed()
                                .flatMap(site -> variables.ofLink(terminal, site)),
                        link -> ONE));
        return new Family(
                () -> variables
                        .terminals()
                        .boxed()
                        .flatMap(terminal -> variables
                                .sitesOf(terminal)
                                .mapToObj(site -> zoneOf[site])
                                .distinct()
                                .flatMap(zone -> row.apply(terminal, zone))),
                variable ->
                        variable.isLink() ? row.apply(variable.terminal(), zoneOf[variable.site()]) : Stream.empty());
    }

    /** Each member has the home of the one before it, and so is unserved just if that one is. */
    private Family together() {
        List<int[]> pairs = scenario.together().stream()
                .flatMap(group ->
                        IntStream.range(1, group.length).mapToObj(index -> new int[] {group[index - 1], group[index]}))
                .toList();
        return ofGroups(
                pairs,
                (pair, site, members) -> new Constraint(
                        Variable.name("together", members[1], site),
                        Sense.EQUAL,
                        ZERO,
                        () -> homesOn(site, members),
                        home -> home.terminal() == members[0] ? ONE : ONE.negate()));
    }

    /** The constraint on the homes that a group has on one concentrator. */
    private interface GroupRow {
        Constraint of(int group, int site, int[] members);
    }

    private Family ofGroups(List<int[]> groups, GroupRow row) {
        Map<Integer, List<Integer>> groupsOf = new HashMap<>();
        for (int group = 0; group < groups.size(); group++) {
            for (int member : groups.get(group)) {
                groupsOf.computeIfAbsent(member, first -> new ArrayList<>()).add(group);
            }
        }
        return new Family(
                () -> IntStream.range(0, groups.size())
                        .boxed()
                        .flatMap(group -> Arrays.stream(groups.get(group))
                                .flatMap(variables::sitesOf)
                                .distinct()
                                .mapToObj(site -> row.of(group, site, groups.get(group)))),
                variable -> variable.kind() != Kind.HOME
                        ? Stream.empty()
                        : groupsOf.getOrDefault(variable.terminal(), List.of()).stream()
                                .map(group -> row.of(group, variable.site(), groups.get(group))));
    }

    private Stream<Variable> homesOn(int site, int[] members) {
        return Arrays.stream(members)
                .boxed()
                .flatMap(member -> variables.ofLink(member, site))
                .filter(link -> link.kind() == Kind.HOME);
    }
}
