package org.hubplan.web.home;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.hubplan.decisions.DecisionHistory;
import org.hubplan.runs.EndedRuns;
import org.hubplan.runs.QueueForecast;
import org.hubplan.runs.RunService;
import org.hubplan.schedules.ScheduleService;
import org.hubplan.studies.StudyService;

/** Gathers the home page's news. */
@ApplicationScoped
class Briefings {
    private static final int MOST_LISTED = 8;
    private static final int MOST_SCENARIOS = 20;

    private final EndedRuns ended;
    private final QueueForecast forecast;
    private final RunService runs;
    private final StudyService studies;
    private final ScheduleService schedules;
    private final DecisionHistory decisions;
    private final Challenges challenges;

    Briefings(
            EndedRuns ended,
            QueueForecast forecast,
            RunService runs,
            StudyService studies,
            ScheduleService schedules,
            DecisionHistory decisions,
            Challenges challenges) {
        this.ended = ended;
        this.forecast = forecast;
        this.runs = runs;
        this.studies = studies;
        this.schedules = schedules;
        this.decisions = decisions;
        this.challenges = challenges;
    }

    Briefing ofLast(Duration span) {
        QueueForecast.Outlook outlook = forecast.outlook();
        Instant since = outlook.now().minus(span);
        List<Instant> ends = outlook.ends(List.of());
        long running =
                outlook.open().stream().filter(run -> run.job().running()).count();

        List<Briefing.Challenge> news = new ArrayList<>();
        List<UUID> unpriced = new ArrayList<>();
        for (UUID network : ended.networksWithPlans(since)) {
            decisions.inForce(network, null).ifPresent(decision -> {
                List<UUID> rivals = ended.rivalsOf(runs.get(decision.runId()), since, MOST_SCENARIOS + 1);
                rivals.stream()
                        .limit(MOST_SCENARIOS)
                        .map(rival -> challenges.of(rival, decision))
                        .filter(Briefing.Challenge::isNews)
                        .forEach(news::add);
                if (rivals.size() > MOST_SCENARIOS) {
                    unpriced.add(network);
                }
            });
        }
        return new Briefing(
                since,
                ended.count(since),
                ended.finishedAlone(since, MOST_LISTED).stream().map(runs::get).toList(),
                ended.studies(since, MOST_LISTED).stream()
                        .map(studies::get)
                        .filter(study -> study.state().hasEnded())
                        .toList(),
                ended.failed(since, MOST_LISTED).stream().map(runs::get).toList(),
                schedules.failing(),
                ended.cancelledAlone(since, MOST_LISTED).stream().map(runs::get).toList(),
                schedules.skippedSince(since),
                news,
                unpriced,
                pending(outlook.open(), ends),
                running,
                ends.size() - running,
                outlook.workers(),
                ends.stream().max(Comparator.naturalOrder()).orElse(null));
    }

    /** A study stands once, for all its runs. What is running comes first, then what ends soonest. */
    private List<Briefing.Pending> pending(List<QueueForecast.OpenRun> open, List<Instant> ends) {
        record Work(QueueForecast.OpenRun first, boolean waits, Instant until) {
            Work and(Work other) {
                return new Work(first, waits && other.waits, until.isAfter(other.until) ? until : other.until);
            }
        }
        Map<UUID, Work> works = new LinkedHashMap<>();
        for (int index = 0; index < open.size(); index++) {
            QueueForecast.OpenRun run = open.get(index);
            works.merge(
                    Objects.requireNonNullElse(run.studyId(), run.id()),
                    new Work(run, !run.job().running(), ends.get(index)),
                    Work::and);
        }
        return works.values().stream()
                .sorted(Comparator.comparing(Work::waits).thenComparing(Work::until))
                .limit(MOST_LISTED)
                .map(work -> {
                    UUID study = work.first().studyId();
                    return new Briefing.Pending(
                            runs.get(work.first().id()), study == null ? null : studies.get(study), work.until());
                })
                .toList();
    }
}
