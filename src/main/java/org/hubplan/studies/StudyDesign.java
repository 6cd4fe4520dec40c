package org.hubplan.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Limits;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.runs.RunRequest;
import org.hubplan.solver.settings.SolverSettings;
import org.jspecify.annotations.Nullable;

/** Spells a study out as its runs, by scenario, then config, then seed. */
final class StudyDesign {
    static final int MOST_RUNS = 10_000;
    private static final String ONLY_SCENARIO = "base";

    /** One run of the study. */
    record Cell(String scenario, RunRequest request, String rulesField) {

        /** The same faults, under the names that the study's request has for the fields. */
        InvalidInputException inStudyTerms(InvalidInputException faults) {
            return new InvalidInputException(faults.errors().stream()
                    .map(fault -> InputError.inField(
                            Objects.requireNonNullElse(fault.field(), "")
                                    .replaceFirst("^rules", rulesField)
                                    .replaceFirst("^config$", "configs"),
                            fault.message()))
                    .toList());
        }
    }

    /** @param field where in the request the rules stand */
    private record Named(String name, Rules rules, String field) {}

    private StudyDesign() {}

    /** @param concentrators asked only if the study closes each in turn */
    static List<Cell> cells(StudyRequest study, int revision, Supplier<List<Concentrator>> concentrators) {
        List<Named> scenarios = scenarios(study, concentrators);
        List<Optional<String>> configs = orDefault(study.configs());
        List<Optional<Long>> seeds = orDefault(study.seeds());
        if ((double) scenarios.size() * configs.size() * seeds.size() > MOST_RUNS) {
            throw new InvalidInputException(
                    "scenarios",
                    "%d scenarios by %d configs by %d seeds are more than the %d runs that a study may have. Split it."
                            .formatted(scenarios.size(), configs.size(), seeds.size(), MOST_RUNS));
        }
        SolverSettings solver = Objects.requireNonNullElse(study.solver(), SolverSettings.NONE);
        List<Cell> cells = new ArrayList<>();
        for (Named scenario : scenarios) {
            for (Optional<String> config : configs) {
                for (Optional<Long> seed : seeds) {
                    RunRequest run = new RunRequest(
                            study.networkId(),
                            revision,
                            runName(study, scenario),
                            study.tags(),
                            config.orElse(null),
                            seed.map(given -> solver.toBuilder().seed(given).build())
                                    .orElse(solver),
                            study.alternatives(),
                            scenario.rules(),
                            study.currentFrom(),
                            study.startFrom(),
                            study.priority(),
                            study.notBefore());
                    cells.add(new Cell(scenario.name(), run, scenario.field()));
                }
            }
        }
        return cells;
    }

    /** Those of each scenario, with the study's own standing for all that close a concentrator. */
    static List<Rules> rulesBeforeClosures(StudyRequest study) {
        Stream<Rules> closures = Stream.of(Objects.requireNonNullElse(study.rules(), Rules.NONE))
                .filter(common -> Boolean.TRUE.equals(study.closeEach()));
        return Stream.concat(scenarios(study, List::of).stream().map(Named::rules), closures)
                .toList();
    }

    private static List<Named> scenarios(StudyRequest study, Supplier<List<Concentrator>> concentrators) {
        Rules common = Objects.requireNonNullElse(study.rules(), Rules.NONE);
        List<Named> scenarios = new ArrayList<>();
        for (RuleSet given : Objects.requireNonNullElse(study.scenarios(), List.<RuleSet>of())) {
            Rules rules = given.rules() == null ? common : given.rules();
            scenarios.add(new Named(
                    given.name(),
                    rules,
                    given.rules() == null ? "rules" : "scenarios[%d].rules".formatted(scenarios.size())));
        }
        for (double factor : Objects.requireNonNullElse(study.demandFactors(), List.<Double>of())) {
            scenarios.add(new Named(nameOfGrowth(factor), grown(common, factor), "rules"));
        }
        List<Sweep> sweeps = Objects.requireNonNullElse(study.sweeps(), List.of());
        for (int index = 0; index < sweeps.size(); index++) {
            for (double value : sweeps.get(index).spelledOut()) {
                scenarios.add(swept(common, sweeps.get(index), value, "sweeps[%d]".formatted(index)));
            }
        }
        if (Boolean.TRUE.equals(study.closeEach())) {
            List<String> required = Objects.requireNonNullElse(common.required(), List.of());
            List<String> closed = Objects.requireNonNullElse(common.closed(), List.of());
            for (Concentrator site : concentrators.get()) {
                if (!closed.contains(site.id()) && !required.contains(site.id())) {
                    List<String> more =
                            Stream.concat(closed.stream(), Stream.of(site.id())).toList();
                    scenarios.add(new Named(site.id() + " closed", common.with(Rule.CLOSED, more), "rules"));
                }
            }
        }
        return scenarios.isEmpty() ? List.of(new Named(ONLY_SCENARIO, common, "rules")) : scenarios;
    }

    static String nameOfGrowth(double factor) {
        return "demand x " + Decimals.text(factor);
    }

    static String nameOf(Sweep sweep, double value) {
        return sweep.rule() + " " + Decimals.text(value);
    }

    private static Named swept(Rules common, Sweep sweep, double value, String field) {
        String name = nameOf(sweep, value);
        try {
            return new Named(name, sweep.applied(common, value), "rules");
        } catch (InvalidInputException refused) {
            throw new InvalidInputException(
                    field, "at " + name + ": " + refused.errors().get(0).message());
        }
    }

    private static Rules grown(Rules common, double factor) {
        try {
            return common.with(Rule.DEMAND_FACTOR, factor);
        } catch (InvalidInputException outOfRange) {
            throw new InvalidInputException(
                    "demandFactors", outOfRange.errors().get(0).message());
        }
    }

    private static String runName(StudyRequest study, Named scenario) {
        String name = study.name() == null ? scenario.name() : study.name() + ": " + scenario.name();
        return name.length() <= Limits.NAME_LENGTH ? name : scenario.name();
    }

    private static <T> List<Optional<T>> orDefault(@Nullable List<T> given) {
        return given == null || given.isEmpty()
                ? List.of(Optional.empty())
                : given.stream().map(Optional::of).toList();
    }
}
