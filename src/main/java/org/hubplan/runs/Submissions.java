package org.hubplan.runs;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.hubplan.audit.Actors;
import org.hubplan.audit.AuditTrail;
import org.hubplan.configs.ConfigService;
import org.hubplan.http.Problem;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Pricing;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.networks.NetworkService;
import org.hubplan.networks.RevisionSummary;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.settings.Algorithm;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;

/** Checks run requests, and puts them in the queue. */
@ApplicationScoped
@Transactional(Transactional.TxType.MANDATORY)
public class Submissions {
    private final NetworkService networks;
    private final ConfigService configs;
    private final RunInputs inputs;

    private final Tickets tickets;
    private final AuditTrail audit;
    private final RequestContent content;
    private final Actors actors;
    private final Clock clock;

    Submissions(
            NetworkService networks,
            ConfigService configs,
            RunInputs inputs,
            Tickets tickets,
            AuditTrail audit,
            RequestContent content,
            Actors actors,
            Clock clock) {
        this.networks = networks;
        this.configs = configs;
        this.inputs = inputs;

        this.tickets = tickets;
        this.audit = audit;
        this.content = content;
        this.actors = actors;
        this.clock = clock;
    }

    /** Throws whatever {@link #enqueue} would, and stores nothing. */
    public void check(RunRequest request) {
        resolve(UUID.randomUUID(), request, Origin.DIRECT);
    }

    /** Stores the run and its place in the queue in the caller's transaction. */
    public void enqueue(UUID id, RunRequest request, Origin origin) {
        // Or each flush of a large study would look through all its earlier runs.
        RunEntity.getSession().detach(store(id, request, origin));
    }

    /** As {@link #enqueue}, but the run stays in the session, where it is found without a query. */
    RunEntity store(UUID id, RunRequest request, Origin origin) {
        RunEntity run = resolve(id, request, origin);
        run.persist();
        tickets.issue(Objects.requireNonNullElse(run.dueAt, run.createdAt));
        audit.record(run.change("submitted")
                .with("revision", run.revision)
                .with("algorithm", run.algorithm)
                .with("studyId", run.studyId)
                .with("scheduleId", run.scheduleId)
                .covering(content));
        return run;
    }

    private RunEntity resolve(UUID id, RunRequest request, Origin origin) {
        RunEntity run = new RunEntity();
        run.id = id;
        run.name = request.name();
        run.tags = Objects.requireNonNullElse(request.tags(), List.<String>of()).stream()
                .distinct()
                .toArray(String[]::new);
        run.priority = Objects.requireNonNullElse(request.priority(), 0);
        Instant notBefore = request.notBefore();
        // Clients send the year 1, or the least time that they have, for one that is not set.
        run.notBefore = notBefore == null || notBefore.isBefore(Instant.EPOCH)
                ? null
                : notBefore.truncatedTo(ChronoUnit.MILLIS);
        run.studyId = origin.studyId();
        run.scenario = origin.scenario();
        run.scheduleId = origin.scheduleId();
        run.submittedBy = actors.current();
        RevisionSummary revision = networks.revisionForNewWork(request.networkId(), request.revision());
        run.networkId = request.networkId();
        run.revision = revision.revision();
        resolveScenario(request, run);
        resolveSettings(request, revision.terminalCount(), run);

        checkSolvable(run, revision);
        run.createdAt = clock.instant().truncatedTo(ChronoUnit.MICROS);
        run.enqueue(
                run.createdAt, run.notBefore != null && run.notBefore.isAfter(run.createdAt) ? run.notBefore : null);
        return run;
    }

    private void resolveScenario(RunRequest request, RunEntity run) {
        Rules rules = Objects.requireNonNullElse(request.rules(), Rules.NONE);

        AlternativeRef today = request.currentFrom();
        if (today != null) {
            if (today.remedy() > 0) {
                throw new InvalidInputException("currentFrom", "must name an alternative, not the plan of a remedy");
            }
            checkMatches("currentFrom", today, run);
            run.currentFromRun = today.runId();
            run.currentFromRank = today.rank();
            rules = inputs.withInstalled(rules, networks.load(run.networkId, run.revision), today);
        }
        run.rules = StoredJson.write(rules);
        AlternativeRef start = request.startFrom();
        if (start != null) {
            checkMatches("startFrom", start, run);
            run.startFromRun = start.runId();
            run.startFromRank = start.rank();
        }
    }

    private void resolveSettings(RunRequest request, int terminals, RunEntity run) {
        run.config = request.config();
        SolverSettings asked = (run.config == null ? SolverSettings.NONE : configs.settingsForNewWork(run.config))
                .overriddenBy(request.solver());
        // The default number of threads is the worker's to choose: it may be another machine.
        SolverSettings settings =
                asked.resolved().toBuilder().threads(asked.threads()).build();
        run.algorithm = String.valueOf(settings.algorithm());
        run.solver = StoredJson.write(settings);
        run.alternatives =
                StoredJson.write(Objects.requireNonNullElse(request.alternatives(), AlternativesSettings.NONE)
                        .resolved(terminals));
    }

    /** Refuses now what a worker would: rules that name unknown sites, and all that the algorithm does not honour. */
    private void checkSolvable(RunEntity run, RevisionSummary revision) {
        Rules rules = StoredJson.read(run.rules, Rules.class);
        SolverSettings settings = StoredJson.read(run.solver, SolverSettings.class);
        // A network can take seconds to load, and the default algorithm takes any, with any growth and reserve.
        AlternativesSettings wanted = StoredJson.read(run.alternatives, AlternativesSettings.class);
        if (settings.algorithm() != Algorithm.HYBRID
                || wanted.tradeOff() != null
                || networks.units(run.networkId, run.revision).link() != null
                || !List.of(Rule.DEMAND_FACTOR, Rule.RESERVE_PERCENT).containsAll(rules.inEffect())) {
            Network network = networks.load(revision);
            Pricing.check(network, rules);
            AlternativeRef today = AlternativeRef.ofColumns(run.currentFromRun, run.currentFromRank);
            Scenario scenario = new Scenario(today == null ? network : inputs.withCurrent(network, today), rules);
            SolveRequest unused = new SolveRequest(scenario, settings, wanted);
        }
    }

    private void checkMatches(String field, AlternativeRef alternative, RunEntity run) {
        Map<String, String> assignment;
        try {
            assignment = inputs.assignment(alternative);
        } catch (Problem missing) {
            throw new InvalidInputException(field, String.valueOf(missing.getMessage()));
        }
        Network network = networks.load(run.networkId, run.revision);
        if (Plan.matching(network, assignment).assignment(network).isEmpty()) {
            throw new InvalidInputException(field, "none of that alternative's links joins sites of this network");
        }
    }
}
