package org.hubplan.formats.mip;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.mip.Constraint.Sense;
import org.hubplan.formats.mip.Variable.Kind;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.jspecify.annotations.Nullable;

/** The constraints on concentrators of tier 1: capacities, least loads, sizes and how many are in use. */
final class SiteConstraints {
    private final Scenario scenario;
    private final Network network;
    private final Rules rules;
    private final Variables variables;

    SiteConstraints(Scenario scenario, Variables variables) {
        this.scenario = scenario;
        this.variables = variables;
        network = scenario.network();
        rules = scenario.rules();
    }

    List<Family> families() {
        List<List<Constraint>> bySite = variables.sites().mapToObj(this::ofSite).toList();
        List<Family> families = new ArrayList<>();
        families.add(new Family(
                () -> bySite.stream().flatMap(List::stream),
                variable -> variable.site() == Network.NONE ? Stream.empty() : bySite.get(variable.site()).stream()));
        families.add(new Family(() -> variables.sites().boxed().flatMap(this::usesOf), this::usesAround));
        Integer most = rules.maxOpen();
        if (most != null) {
            families.add(Family.of(
                    new Constraint(
                            "most_open",
                            Sense.AT_MOST,
                            BigDecimal.valueOf(most),
                            variables::allOpenings,
                            opening ->
                                    network.concentrators().get(opening.site()).tier() == 1 ? ONE : ZERO),
                    variable -> variable.kind() == Kind.OPEN));
        }
        return families;
    }

    private List<Constraint> ofSite(int site) {
        Concentrator own = network.concentrators().get(site);
        List<Constraint> rows = new ArrayList<>();
        addCapacity(
                rows,
                Variable.name("capacity", site),
                site,
                variables::load,
                size -> scenario.usableCapacity(site, size));
        for (int index = 0; index < network.resources().size(); index++) {
            String resource = network.resources().get(index);
            addCapacity(
                    rows,
                    Variable.name("resource", site, index),
                    site,
                    link -> Decimals.of(network.linkDemand(link.terminal(), site, resource)),
                    size -> {
                        Double most = own.at(size).capacities().get(resource);
                        return most == null ? null : Decimals.of(most);
                    });
        }
        int most = Math.min(
                requireNonNullElse(own.maxTerminals(), Integer.MAX_VALUE),
                requireNonNullElse(rules.maxTerminals(), Integer.MAX_VALUE));
        addCapacity(rows, Variable.name("terminals", site), site, link -> ONE, size -> BigDecimal.valueOf(most));
        if (variables.hasLeastLoad(site) && own.tier() == 1) {
            rows.add(leastLoad(site));
        }
        if (scenario.isRequired(site) || own.sizes().size() > 1) {
            rows.add(new Constraint(
                    Variable.name(scenario.isRequired(site) ? "required" : "one_size", site),
                    scenario.isRequired(site) ? Sense.EQUAL : Sense.AT_MOST,
                    ONE,
                    () -> variables.openings(site),
                    variable -> variable.kind() == Kind.OPEN ? ONE : ZERO));
        }
        return rows;
    }

    /** A capacity at each size; null for no limit. */
    private interface Capacity {
        @Nullable
        BigDecimal at(int size);
    }

    /** A capacity counts only up to all that could reach it, since solvers refuse coefficients that stand for "unlimited". */
    private void addCapacity(
            List<Constraint> rows, String name, int site, Function<Variable, BigDecimal> amount, Capacity capacity) {
        BigDecimal reach = variables.linksTo(site).map(amount).reduce(ZERO, BigDecimal::add);
        IntFunction<BigDecimal> limit =
                size -> requireNonNullElse(capacity.at(size), reach).min(reach);
        int sizes = Math.max(1, network.concentrators().get(site).sizes().size());
        if (IntStream.range(0, sizes).anyMatch(size -> limit.apply(size).compareTo(reach) < 0)) {
            rows.add(new Constraint(
                    name,
                    Sense.AT_MOST,
                    variables.hasOpening(site) ? ZERO : limit.apply(Network.NONE),
                    () -> Stream.concat(variables.linksTo(site), variables.openings(site)),
                    variable -> variable.isLink()
                            ? amount.apply(variable)
                            : limit.apply(variable.size()).negate()));
        }
    }

    private Constraint leastLoad(int site) {

        BigDecimal beyondReach = variables.linksTo(site).map(variables::load).reduce(ONE, BigDecimal::add);
        return new Constraint(
                Variable.name("least_load", site),
                Sense.AT_MOST,
                ZERO,
                () -> Stream.concat(variables.linksTo(site), variables.openings(site)),
                variable -> variable.isLink()
                        ? variables.load(variable).negate()
                        : variables.leastLoad(site, variable.size()).min(beyondReach));
    }

    private Stream<Constraint> usesAround(Variable variable) {
        if (variable.isLink()) {
            return use(variable.terminal(), variable.site());
        }
        return variable.kind() == Kind.OPEN ? usesOf(variable.site()) : Stream.empty();
    }

    private Stream<Constraint> usesOf(int site) {
        return variables.terminalsOf(site).boxed().flatMap(terminal -> use(terminal, site));
    }

    /** A link needs its concentrator open, as in the strong formulation, and is not both a home and a backup. */
    private Stream<Constraint> use(int terminal, int site) {
        if (!variables.hasOpening(site) && rules.backup() == null) {
            return Stream.empty();
        }
        return Stream.of(new Constraint(
                Variable.name("use", terminal, site),
                Sense.AT_MOST,
                variables.hasOpening(site) ? ZERO : ONE,
                () -> Stream.concat(variables.ofLink(terminal, site), variables.openings(site)),
                variable -> variable.isLink() ? ONE : ONE.negate()));
    }
}
