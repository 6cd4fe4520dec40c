package org.hubplan.studies;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.hubplan.model.InputErrors;
import org.hubplan.model.Rules;
import org.hubplan.runs.AlternativeRef;
import org.hubplan.runs.RequestChecks;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.jspecify.annotations.Nullable;

/**
 * Runs to submit together: one for each scenario, config and seed. The fields that a run request has too apply to all.
 *
 * @param scenarios named rule sets. Without these, demand factors, closures or sweeps there is one scenario:
 *     the rules
 * @param demandFactors adds a scenario for each: the rules with that factor
 * @param closeEach adds a scenario for each concentrator: the rules with that one closed as well
 * @param configs default: none, so that only {@code solver} counts
 * @param seeds default: the seed of the settings
 * @param sweeps each adds a scenario for every value of one numeric rule: the rules with that value
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record StudyRequest(
        UUID networkId,
        @Nullable Integer revision,
        @Nullable String name,
        @Nullable List<String> tags,
        @Nullable List<RuleSet> scenarios,
        @Nullable List<Double> demandFactors,
        @Nullable Boolean closeEach,
        @Nullable List<String> configs,
        @Nullable List<Long> seeds,
        @Nullable SolverSettings solver,
        @Nullable AlternativesSettings alternatives,
        @Nullable Rules rules,
        @Nullable AlternativeRef currentFrom,
        @Nullable AlternativeRef startFrom,
        @Nullable Integer priority,
        @Nullable Instant notBefore,
        @Nullable List<Sweep> sweeps) {

    public StudyRequest {
        InputErrors errors = RequestChecks.check(networkId, name, tags, priority, notBefore);
        checkList("scenarios", scenarios, RuleSet::name, errors);
        checkList("demandFactors", demandFactors, Function.identity(), errors);
        checkList("configs", configs, Function.identity(), errors);
        checkList("seeds", seeds, Function.identity(), errors);
        checkList("sweeps", sweeps, Sweep::rule, errors);
        errors.throwIfAny();
        for (int index = 0; sweeps != null && index < sweeps.size(); index++) {
            sweeps.get(index).check("sweeps[%d]".formatted(index), errors);
        }
        for (int index = 0; scenarios != null && index < scenarios.size(); index++) {
            String field = "scenarios[%d].name".formatted(index);
            String given = scenarios.get(index).name();
            if (given == null || given.isBlank()) {
                errors.add(field, "is required");
            }
            RequestChecks.checkName(field, given, errors);
        }
        errors.throwIfAny();
    }

    public StudyRequest named(String newName) {
        return new StudyRequest(
                networkId,
                revision,
                newName,
                tags,
                scenarios,
                demandFactors,
                closeEach,
                configs,
                seeds,
                solver,
                alternatives,
                rules,
                currentFrom,
                startFrom,
                priority,
                notBefore,
                sweeps);
    }

    private static <T> void checkList(String field, @Nullable List<T> items, Function<T, ?> key, InputErrors errors) {
        Set<Object> seen = new HashSet<>();
        for (int index = 0; items != null && index < items.size(); index++) {
            T item = items.get(index);
            if (item == null) {
                errors.add("%s[%d]".formatted(field, index), "must not be null");
            } else if (!seen.add(key.apply(item)) && key.apply(item) != null) {
                errors.add("%s[%d]".formatted(field, index), "repeats " + key.apply(item));
            }
        }
    }
}
