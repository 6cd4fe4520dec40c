package org.hubplan.web.submit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import org.hubplan.model.Decimals;
import org.hubplan.solver.settings.Algorithm;
import org.hubplan.solver.settings.Crossover;
import org.hubplan.solver.settings.Encoding;
import org.hubplan.solver.settings.FitnessScaling;
import org.hubplan.solver.settings.Mutation;
import org.hubplan.solver.settings.SolverSettings;
import org.hubplan.web.page.Fields;
import org.hubplan.web.page.Form;
import org.jspecify.annotations.Nullable;

/** Solver settings as the fields of a form, and back. */
final class SolverForm {
    private SolverForm() {}

    static @Nullable SolverSettings read(Fields fields) {
        return fields.build(() -> SolverSettings.builder()
                .algorithm(fields.choice("solver.algorithm", Algorithm.class))
                .timeLimitSeconds(fields.number("solver.timeLimitSeconds"))
                .seed(fields.largeWhole("solver.seed"))
                .threads(fields.whole("solver.threads"))
                .workLimit(fields.largeWhole("solver.workLimit"))
                .alpha(fields.number("solver.alpha"))
                .encoding(fields.choice("solver.encoding", Encoding.class))
                .crossover(fields.choice("solver.crossover", Crossover.class))
                .mutation(fields.choice("solver.mutation", Mutation.class))
                .population(fields.whole("solver.population"))
                .generations(fields.largeWhole("solver.generations"))
                .elites(fields.whole("solver.elites"))
                .crossoverRate(fields.number("solver.crossoverRate"))
                .mutationRate(fields.number("solver.mutationRate"))
                .maxMutationRate(fields.number("solver.maxMutationRate"))
                .penalty(fields.number("solver.penalty"))
                .fitnessScaling(fields.choice("solver.fitnessScaling", FitnessScaling.class))
                .restartAfter(fields.whole("solver.restartAfter"))
                .build());
    }

    /** Fills in the settings that differ from the given ones. */
    static void write(SolverSettings settings, SolverSettings given, Form form, ObjectMapper json) {
        JsonNode inherited = json.valueToTree(given);
        json.<JsonNode>valueToTree(settings).properties().forEach(setting -> {
            JsonNode value = setting.getValue();
            if (!value.isNull() && !value.equals(inherited.get(setting.getKey()))) {
                form.add(
                        "solver." + setting.getKey(),
                        value.isDouble() ? Decimals.text(value.doubleValue()) : value.asText());
            }
        });
    }
}
