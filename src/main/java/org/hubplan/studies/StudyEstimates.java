package org.hubplan.studies;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hubplan.configs.ConfigService;
import org.hubplan.http.PageQuery;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.result.Outcome;
import org.hubplan.networks.NetworkService;
import org.hubplan.runs.QueueForecast;
import org.hubplan.runs.Results;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunFilter;
import org.hubplan.runs.RunHistory;
import org.hubplan.runs.RunState;
import org.hubplan.runs.Turns;
import org.hubplan.solver.settings.Algorithm;
import org.hubplan.solver.settings.SolverSettings;

/** Works out a study's duration before it is submitted. */
@ApplicationScoped
public class StudyEstimates {
    private static final int PAST_RUNS = 20;

    /** A run that took less than this share of its limit ended by itself, and would under a longer one too. */
    private static final double EARLY = 0.9;

    private final NetworkService networks;
    private final ConfigService configs;
    private final RunHistory history;
    private final QueueForecast forecast;

    StudyEstimates(NetworkService networks, ConfigService configs, RunHistory history, QueueForecast forecast) {
        this.networks = networks;
        this.configs = configs;
        this.history = history;
        this.forecast = forecast;
    }

    public StudyEstimate of(StudyRequest study) {
        List<SolverSettings> runs = settingsOfRuns(study);
        Map<Algorithm, List<Run>> past = new HashMap<>();
        List<Double> limits = new ArrayList<>();
        List<Double> likely = new ArrayList<>();
        for (SolverSettings settings : runs) {
            double limit = Objects.requireNonNull(settings.timeLimitSeconds());
            limits.add(limit);
            likely.add(past
                    .computeIfAbsent(
                            Objects.requireNonNull(settings.algorithm()), algorithm -> latest(study, algorithm))
                    .stream()
                    .mapToDouble(run -> endedEarly(run) ? Math.min(limit, run.solveSeconds()) : limit)
                    .average()
                    .orElse(limit));
        }
        QueueForecast.Outlook outlook = forecast.outlook();
        int priority = Objects.requireNonNullElse(study.priority(), 0);
        double dueIn = study.notBefore() == null
                ? 0
                : Math.max(0, study.notBefore().getEpochSecond() - outlook.now().getEpochSecond());
        List<Instant> ends = outlook.ends(limits.stream()
                .map(seconds -> new Turns.Job(false, priority, dueIn, seconds))
                .toList());
        return new StudyEstimate(
                runs.size(),
                outlook.workers(),
                alone(limits, outlook.workers()),
                past.values().stream().allMatch(List::isEmpty) ? null : alone(likely, outlook.workers()),
                outlook.open().size(),
                Collections.max(ends.subList(outlook.open().size(), ends.size())));
    }

    private List<SolverSettings> settingsOfRuns(StudyRequest study) {
        int revision =
                networks.revisionForNewWork(study.networkId(), study.revision()).revision();
        Map<String, SolverSettings> named = new HashMap<>();
        List<SolverSettings> settings = new ArrayList<>();
        for (StudyDesign.Cell cell : StudyDesign.cells(
                study,
                revision,
                () -> networks.load(study.networkId(), revision).concentrators())) {
            String config = cell.request().config();
            try {
                settings.add((config == null
                                ? SolverSettings.NONE
                                : named.computeIfAbsent(config, configs::settingsForNewWork))
                        .overriddenBy(cell.request().solver())
                        .resolved());
            } catch (InvalidInputException faults) {
                throw cell.inStudyTerms(faults);
            }
        }
        return settings;
    }

    private List<Run> latest(StudyRequest study, Algorithm algorithm) {
        RunFilter filter = new RunFilter();
        filter.networkId = study.networkId();
        filter.state = RunState.SUCCEEDED;
        filter.algorithm = algorithm;
        return history.search(filter, PageQuery.of(PAST_RUNS, null)).items().stream()
                // A proof that there is no plan is quick, and says nothing of a search.
                .filter(run ->
                        run.outcome() != Outcome.INFEASIBLE && run.solver().workLimit() == null)
                .toList();
    }

    private static boolean endedEarly(Run run) {
        return run.solveSeconds()
                < EARLY * Objects.requireNonNullElse(run.solver().timeLimitSeconds(), 0.0);
    }

    private static double alone(List<Double> seconds, int workers) {
        List<Turns.Job> jobs =
                seconds.stream().map(each -> new Turns.Job(false, 0, 0, each)).toList();
        return Results.inMilliseconds(
                Arrays.stream(Turns.ends(jobs, workers)).max().orElse(0));
    }
}
