package org.hubplan.solver.diagnosis;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.Mapping;
import org.jspecify.annotations.Nullable;

/**
 * Something that terminals take and sites have only so much of: the main capacity, a further resource, or places for
 * terminals. Exact amounts prove a shortage; whole units, which never show less room than there is, find it fast.
 */
abstract sealed class Measure {
    final AssignmentProblem problem;
    final Scenario scenario;
    final Network network;
    private final Mapping mapping;

    private Measure(AssignmentProblem problem) {
        this.problem = problem;
        scenario = problem.scenario();
        network = scenario.network();
        mapping = problem.mapping();
    }

    static Measure main(AssignmentProblem problem) {
        return new Main(problem);
    }

    /** The main capacity, and then the others that limit any site. */
    static List<Measure> all(AssignmentProblem problem) {
        Network network = problem.scenario().network();
        List<Measure> measures = new ArrayList<>(List.of(main(problem)));
        network.resources().forEach(resource -> measures.add(new NamedResource(problem, resource)));
        measures.add(new Places(problem));
        measures.removeIf(measure ->
                IntStream.range(0, network.concentrators().size()).allMatch(site -> measure.capacity(site) == null));
        return measures;
    }

    /** What one terminal of the network lists for a site, before growth and a backup's share. */
    abstract double listed(int member, int site);

    /** At the site's best size for this measure; null for no limit. */
    abstract @Nullable BigDecimal capacity(int site);

    abstract long leastUnits(int terminal);

    abstract long capacityUnits(int site);

    /** A finding in amounts of this measure, with what a reader must know to follow them. */
    abstract String explained(String finding);

    /** What a planner would add. */
    abstract String noun();

    boolean isMain() {
        return this instanceof Main;
    }

    /** What turns a listed amount into a load. */
    BigDecimal factor(boolean backup) {
        return BigDecimal.ONE;
    }

    /** What a terminal of the problem puts on a site. */
    final BigDecimal amount(int terminal, int site) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int index = 0; index < mapping.memberCount(terminal); index++) {
            sum = sum.add(Decimals.of(listed(mapping.member(terminal, index), site)));
        }
        return Decimals.tidy(sum.multiply(factor(mapping.role(terminal) == Mapping.Role.BACKUP)));
    }

    /** The least that the terminal puts on any site; 0 if it has no link. */
    BigDecimal least(int terminal) {
        return amounts(terminal).min(Comparator.naturalOrder()).orElse(BigDecimal.ZERO);
    }

    final BigDecimal least(List<Integer> terminals) {
        return Decimals.tidy(terminals.stream().map(this::least).reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    final BigDecimal most(int terminal) {
        return amounts(terminal).max(Comparator.naturalOrder()).orElse(BigDecimal.ZERO);
    }

    private Stream<BigDecimal> amounts(int terminal) {
        return ends(terminal).mapToObj(site -> amount(terminal, site));
    }

    /** The sites at which the terminal's amounts may differ. */
    final IntStream ends(int terminal) {
        LinkTable links = network.links();
        if (links == null || mapping.memberCount(terminal) == 0) {
            return IntStream.of(0);
        }
        int member = mapping.member(terminal, 0);
        return IntStream.range(links.first(member), links.end(member))
                .map(links::concentrator)
                .filter(site -> Reach.hasLink(problem, terminal, site));
    }

    private static final class Main extends Measure {
        Main(AssignmentProblem problem) {
            super(problem);
        }

        @Override
        double listed(int member, int site) {
            return network.linkDemand(member, site);
        }

        @Override
        BigDecimal factor(boolean backup) {
            Rules.Backup shares = backup ? scenario.rules().backup() : null;
            BigDecimal growth = scenario.demandFactor();
            return shares == null
                    ? growth
                    : growth.multiply(Decimals.of(shares.demandPercent()).movePointLeft(2));
        }

        @Override
        BigDecimal least(int terminal) {
            return problem.hasExactDemands() && !scenario.rules().mayLeaveUnserved()
                    ? problem.userDemand(problem.leastDemand(terminal))
                    : super.least(terminal);
        }

        @Override
        BigDecimal capacity(int site) {
            return Decimals.tidy(scenario.usableCapacity(site));
        }

        @Override
        long leastUnits(int terminal) {
            int pin = Reach.pin(problem, terminal);
            return pin != Network.NONE && Reach.hasLink(problem, terminal, pin)
                    ? problem.demand(terminal, problem.mapping().firstOfSite(pin))
                    : problem.leastDemand(terminal);
        }

        @Override
        long capacityUnits(int site) {
            return problem.capacity(Reach.largestSize(problem, site));
        }

        @Override
        String explained(String finding) {
            return finding + new Facts(problem).ruleNote();
        }

        @Override
        String noun() {
            return "capacity";
        }
    }

    /** A measure for which the problem has no units of its own. */
    private abstract static sealed class Further extends Measure {
        /** No amount or capacity in units exceeds this, and no sum of amounts does. */
        private static final double MOST_UNITS = 0x1p50;

        private double @Nullable [] least;
        private double scale;

        Further(AssignmentProblem problem) {
            super(problem);
        }

        @Override
        long leastUnits(int terminal) {
            return (long) (measured()[terminal] * scale);
        }

        @Override
        long capacityUnits(int site) {
            measured();
            BigDecimal capacity = capacity(site);
            return (long)
                    (capacity == null ? MOST_UNITS : Math.min(MOST_UNITS, Math.ceil(capacity.doubleValue() * scale)));
        }

        private double[] measured() {
            if (least == null) {
                least = IntStream.range(0, problem.terminals())
                        .mapToDouble(this::roughlyLeast)
                        .toArray();
                // A power of two keeps whole amounts exact.
                double total = Math.max(0x1p-100, Arrays.stream(least).sum());
                scale = Math.scalb(MOST_UNITS, -Math.getExponent(total) - 2);
            }
            return least;
        }

        private double roughlyLeast(int terminal) {
            Mapping mapping = problem.mapping();
            return ends(terminal)
                    .mapToDouble(site -> {
                        double sum = 0;
                        for (int index = 0; index < mapping.memberCount(terminal); index++) {
                            sum += listed(mapping.member(terminal, index), site);
                        }
                        return sum;
                    })
                    .min()
                    .orElse(0);
        }
    }

    private static final class NamedResource extends Further {
        private final String name;

        NamedResource(AssignmentProblem problem, String name) {
            super(problem);
            this.name = name;
        }

        @Override
        double listed(int member, int site) {
            return network.linkDemand(member, site, name);
        }

        @Override
        @Nullable
        BigDecimal capacity(int site) {
            Concentrator concentrator = network.concentrators().get(site);
            double most = 0;
            for (int size = 0; size < Math.max(1, concentrator.sizes().size()); size++) {
                Double capacity = concentrator.at(size).capacities().get(name);
                if (capacity == null) {
                    return null;
                }
                most = Math.max(most, capacity);
            }
            return Decimals.of(most);
        }

        @Override
        String explained(String finding) {
            return "The resource %s runs short. %s".formatted(name, finding);
        }

        @Override
        String noun() {
            return name;
        }
    }

    private static final class Places extends Further {
        Places(AssignmentProblem problem) {
            super(problem);
        }

        @Override
        double listed(int member, int site) {
            return 1;
        }

        @Override
        @Nullable
        BigDecimal capacity(int site) {
            int most = Math.min(
                    requireNonNullElse(network.concentrators().get(site).maxTerminals(), Integer.MAX_VALUE),
                    requireNonNullElse(scenario.rules().maxTerminals(), Integer.MAX_VALUE));
            return most == Integer.MAX_VALUE ? null : BigDecimal.valueOf(most);
        }

        @Override
        String explained(String finding) {
            return "Places for terminals run short under maxTerminals, where each takes 1. " + finding;
        }

        @Override
        String noun() {
            return "places for terminals";
        }
    }
}
