package org.hubplan.formats.mip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Concentrator;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.EveryRule;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Limits;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Position;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.hubplan.model.Violation;
import org.hubplan.solver.BruteForce;
import org.hubplan.solver.RandomLimits;
import org.hubplan.solver.generator.NetworkGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Reads the files back as a solver would, and holds them to the checker. */
@Execution(ExecutionMode.CONCURRENT)
class ZeroOneModelTest {
    private static final String COST = "cost";

    /** @param terms by row and then by variable; the objective is a row without a limit */
    private record Program(
            Map<String, Map<String, BigDecimal>> terms,
            Map<String, BigDecimal> bounds,
            Set<String> equalities,
            Set<String> binaries) {
        Program() {
            this(new TreeMap<>(), new TreeMap<>(), new TreeSet<>(), new TreeSet<>());
        }

        /** @param ones the variables that are 1, and as NAME=VALUE the amounts */
        BigDecimal sum(String row, Set<String> ones) {
            return ones.stream()
                    .map(name -> name.split("="))
                    .map(own -> terms.get(row)
                            .getOrDefault(own[0], BigDecimal.ZERO)
                            .multiply(new BigDecimal(own.length == 1 ? "1" : own[1])))
                    .reduce(BigDecimal.ZERO, BigDecimal::add);
        }

        boolean admits(Set<String> ones) {
            return ones.stream().allMatch(name -> name.contains("=") || binaries.contains(name))
                    && bounds.keySet().stream().allMatch(row -> {
                        int side = sum(row, ones).compareTo(bounds.get(row));
                        return equalities.contains(row) ? side == 0 : side <= 0;
                    });
        }
    }

    @Test
    void aPlanIsASolutionJustIfTheCheckerPassesItAndAtItsCost() throws IOException {
        Random random = new Random(1);
        Set<Violation.Kind> soleReasons = new HashSet<>();
        for (long seed = 0; seed < 400; seed++) {
            Scenario scenario = RandomLimits.of(seed, 4, 3, 3);

            ZeroOneModel model =
                    ZeroOneModel.of(scenario, scenario.rules().allowUnserved() == null ? null : new BigDecimal("1e12"));
            Program program = mps(model);
            assertThat(lp(model)).as("seed %d", seed).isEqualTo(program);
            Checker checker = new Checker(scenario);
            for (int trial = 0; trial < 40; trial++) {
                Plan plan = anyPlan(scenario, random);
                Assessment checked = checker.assess(plan);
                Set<String> ones = ones(scenario, plan, program);

                assertThat(program.admits(ones))
                        .as("seed %d, %s: %s", seed, plan, checked.violations())
                        .isEqualTo(checked.isFeasible());
                if (checked.isFeasible()) {
                    assertThat(program.sum(COST, ones))
                            .isCloseTo(
                                    checked.cost(),
                                    within(new BigDecimal(
                                            ones.stream().anyMatch(name -> name.startsWith("load")) ? "1e-5" : "0")));
                    assertThat(Variable.toPlan(
                                    scenario,
                                    ones.stream()
                                            .map(Variable::named)
                                            .filter(Objects::nonNull)
                                            .toList()))
                            .isEqualTo(plan);
                } else if (checked.violations().size() == 1) {
                    soleReasons.add(checked.violations().get(0).kind());
                }
            }
        }
        assertThat(soleReasons)
                .as("each limit decided a case by itself")
                .containsExactlyInAnyOrder(EnumSet.range(Violation.Kind.UNASSIGNED, Violation.Kind.ZONE)
                        .toArray(Violation.Kind[]::new));
    }

    @Test
    void servingMoreOutweighsAnyCost() throws IOException {
        Scenario scenario = new Scenario(EveryRule.NETWORK, Rules.NONE.with(Rule.ALLOW_UNSERVED, true));
        Program program = mps(ZeroOneModel.of(scenario, null));

        assertThat(new BruteForce(scenario)
                        .plans().stream()
                                .map(entry -> program.sum(COST, ones(scenario, entry.plan(), program)))
                                .toList())
                .hasSizeGreaterThan(20)
                .isSorted();
    }

    @Test
    void aLimitOnUnservedDemandLeavesThePlainCost() throws IOException {
        Scenario scenario = new Scenario(EveryRule.NETWORK, EveryRule.SET);
        Program program = mps(ZeroOneModel.of(scenario, new BigDecimal("150")));
        Set<String> ones = ones(scenario, EveryRule.PLAN, program);

        assertThat(program.admits(ones)).isTrue();
        assertThat(program.sum(COST, ones))
                .isEqualByComparingTo(
                        new Checker(scenario).assess(EveryRule.PLAN).cost());
        assertThat(mps(ZeroOneModel.of(scenario, new BigDecimal("149.9"))).admits(ones))
                .isFalse();
    }

    @Test
    void anIdStaysInItsCommentAndAnUnlimitedCapacityOutOfTheMatrix() throws IOException {
        Position here = new Position.Planar(0, 0);
        Network network = new Network(
                "Zürich\u2028End",
                null,
                List.of(Terminal.of("\\ End * é".repeat(20), here, 1.0)),
                List.of(Concentrator.of("C", here, Limits.AMOUNT, 5)),
                null);
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        LpWriter.write(ZeroOneModel.of(Scenario.of(network), null), out);

        assertThat(out.toString(UTF_8))
                .contains("Z\\u00fcrich\\u2028End")
                .doesNotContain("capacity_1")
                .matches("([ -~]{1,255}\n)+");
    }

    @Test
    void aModelTooLargeToSolveIsRefused() {
        Scenario scenario = Scenario.of(NetworkGenerator.generate(4000, 12, 7, 1));

        assertThatThrownBy(() -> ZeroOneModel.of(scenario, null))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("too large", "maxLinkCost");
    }

    private static Plan anyPlan(Scenario scenario, Random random) {
        Network network = scenario.network();
        int sites = network.concentrators().size();
        IntFunction<int[]> draw = count -> IntStream.range(0, count)
                .map(each -> random.nextInt(12) == 0 ? Network.NONE : random.nextInt(sites))
                .toArray();
        int[] homes = draw.apply(network.terminals().size());
        int[] backups = scenario.rules().backup() == null ? null : draw.apply(homes.length);
        Plan sized = new Checker(scenario).withSizes(new Plan(homes).with(DecisionKind.BACKUP, backups));
        int[] sizes = IntStream.range(0, sites)
                .map(site -> sized.sizeOf(site) == Network.NONE
                        ? Network.NONE
                        : random.nextInt(
                                -1, network.concentrators().get(site).sizes().size()))
                .toArray();
        return new Plan(homes).with(DecisionKind.BACKUP, backups).with(DecisionKind.SIZE, sizes);
    }

    private static Set<String> ones(Scenario scenario, Plan plan, Program program) {
        Set<String> ones = new HashSet<>();
        for (int terminal = 0; terminal < plan.size(); terminal++) {
            int home = plan.concentratorOf(terminal);
            ones.add(Variable.name(home == Network.NONE ? "unserved" : "home", terminal, home));
            if (plan.backupOf(terminal) != Network.NONE) {
                ones.add(Variable.name("backup", terminal, plan.backupOf(terminal)));
            }
        }
        List<Integer> counts = new Checker(scenario).assess(plan).terminalCounts();
        IntStream.range(0, counts.size())
                .filter(site -> counts.get(site) > 0 || scenario.isRequired(site))
                .mapToObj(site -> Variable.name("open", site, plan.sizeOf(site)))
                .filter(program.binaries()::contains)
                .forEach(ones::add);
        List<BigDecimal> loads = new Checker(scenario).assess(plan).loads();
        IntStream.range(0, counts.size())
                .filter(site -> counts.get(site) > 0)
                .mapToObj(site -> Variable.name("load", site, plan.sizeOf(site)) + "=" + loads.get(site))
                .forEach(ones::add);
        return ones;
    }

    private static Program mps(ZeroOneModel model) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        MpsWriter.write(model, out);
        Program program = new Program();
        String section = "";
        for (String line : out.toString(UTF_8).split("\n")) {
            String[] words = line.strip().split(" ");
            if (!line.startsWith(" ")) {
                section = words[0];
            } else if (section.equals("ROWS")) {
                assertThat(program.terms().put(words[1], new TreeMap<>())).isNull();
                if (!words[0].equals("N")) {
                    program.bounds().put(words[1], BigDecimal.ZERO);
                }
                if (words[0].equals("E")) {
                    program.equalities().add(words[1]);
                }
            } else if (section.equals("RHS")) {
                program.bounds().put(words[1], new BigDecimal(words[2]));
            } else if (section.equals("BOUNDS")) {
                program.binaries().add(words[2]);
            } else if (!words[0].equals("MARKER")) {
                assertThat(program.terms().get(words[1]).put(words[0], new BigDecimal(words[2])))
                        .isNull();
            }
        }
        return program;
    }

    private static Program lp(ZeroOneModel model) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        LpWriter.write(model, out);
        Program program = new Program();
        String row = "";
        for (String line : out.toString(UTF_8)
                .lines()
                .filter(line -> line.startsWith(" ") && !line.endsWith("nothing"))
                .toList()) {
            String[] words = line.strip().split(" ");
            if (line.endsWith(":")) {
                row = words[0].replace(":", "");
                program.terms().put(row, new TreeMap<>());
            } else if (words.length == 3) {
                program.terms().get(row).put(words[2], new BigDecimal(words[0] + words[1]));
            } else if (words.length == 2) {
                program.bounds().put(row, new BigDecimal(words[1]));
                if (words[0].equals("=")) {
                    program.equalities().add(row);
                }
            } else {
                program.binaries().add(words[0]);
            }
        }
        return program;
    }
}
