package org.hubplan.runs;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.math.BigDecimal;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import org.hubplan.audit.Actors;
import org.hubplan.audit.AuditTrail;
import org.hubplan.audit.Sha256;
import org.hubplan.formats.plans.PlanBytes;
import org.hubplan.model.Assessment;
import org.hubplan.model.Decimals;
import org.hubplan.model.Plan;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Figures;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Percent;
import org.hubplan.model.result.Ranking;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.StopReason;
import org.hubplan.model.result.Summary;
import org.hubplan.model.result.Today;
import org.hubplan.networks.NetworkService;
import org.hubplan.product.Product;
import org.jspecify.annotations.Nullable;

/** Keeps a plan that a person made as a run that has ended, so that it is compared, exported and adopted like any. */
@ApplicationScoped
@Transactional
public class HandMadeRuns {
    private final NetworkService networks;
    private final RunResults results;
    private final Idempotency idempotency;
    private final Transitions transitions;
    private final RequestContent content;
    private final AuditTrail audit;
    private final Actors actors;

    private record Request(AlternativeRef origin, String name, String plan) {}

    HandMadeRuns(
            NetworkService networks,
            RunResults results,
            Idempotency idempotency,
            Transitions transitions,
            RequestContent content,
            AuditTrail audit,
            Actors actors) {
        this.networks = networks;
        this.results = results;
        this.idempotency = idempotency;
        this.transitions = transitions;
        this.content = content;
        this.audit = audit;
        this.actors = actors;
    }

    /** @param assessed the plan under the revision and rules of its origin, all of which it keeps */
    public Run keep(
            AlternativeRef origin, String name, Plan plan, Assessment assessed, @Nullable String idempotencyKey) {
        Request request =
                new Request(origin, name, Sha256.of(Base64.getEncoder().encodeToString(PlanBytes.encode(plan))));
        UUID id = idempotency.once(idempotencyKey, request, fresh -> store(fresh, request, plan, assessed));
        return RunEntity.require(id, LockModeType.NONE).toRun();
    }

    private void store(UUID id, Request request, Plan plan, Assessment assessed) {
        AlternativeRef origin = request.origin();
        RunEntity source = RunEntity.require(origin.runId(), LockModeType.NONE);
        networks.revisionForNewWork(source.networkId, source.revision);
        RequestChecks.check(source.networkId, request.name(), null, null, null).throwIfAny();
        RunEntity run = onScenarioOf(source);
        run.id = id;
        run.name = request.name();
        run.startFromRun = origin.runId();
        run.startFromRank = origin.rank();
        run.enqueue(run.createdAt, null);
        run.start(run.createdAt, Run.BY_HAND, true);
        run.persist();
        audit.record(run.change("submitted")
                .with("revision", run.revision)
                .with("algorithm", run.algorithm)
                .with("editedFromRun", origin.runId())
                .with("editedFromRank", origin.rank())
                .with(
                        "terminalsMoved",
                        plan.differenceFrom(results.alternative(origin.runId(), origin.rank())
                                .plan()))
                .covering(content));
        Summary summary = summary(results.summary(source.id), source.toRun().rules(), assessed);
        Alternative only = new Alternative(1, plan, Figures.of(assessed, assessed.cost(), 0));
        transitions.finish(run, new Result(summary, List.of(only), null, List.of()));
    }

    /** The settings come along too, for whoever solves again from this plan. */
    private RunEntity onScenarioOf(RunEntity source) {
        RunEntity run = new RunEntity();
        run.networkId = source.networkId;
        run.revision = source.revision;
        run.rules = source.rules;
        run.currentFromRun = source.currentFromRun;
        run.currentFromRank = source.currentFromRank;
        run.tags = source.tags.clone();
        run.solver = source.solver;
        run.alternatives = source.alternatives;
        run.algorithm = Run.BY_HAND;

        run.productVersion = Product.version();
        run.submittedBy = actors.current();
        run.createdAt = transitions.now();
        return run;
    }

    /** The scenario is the origin's, so its bound holds: but where serving comes first, only for as much served. */
    private static Summary summary(Summary origin, Rules rules, Assessment assessed) {
        BigDecimal cost = assessed.cost();
        BigDecimal bound = rules.inEffect().contains(Rule.ALLOW_UNSERVED) ? null : origin.lowerBound();
        Today today = origin.today();
        if (today != null && today.saving() != null) {
            BigDecimal saving = Decimals.tidy(today.cost().subtract(cost));
            today = new Today(
                    today.cost(), today.feasible(), today.unassigned(), saving, Percent.of(saving, today.cost()));
        }
        return new Summary(
                Outcome.FEASIBLE,
                cost,
                bound,
                bound == null ? null : Percent.of(cost.subtract(bound), cost),
                0,
                Ranking.BEST_FOUND,
                null,
                StopReason.FINISHED,
                Run.BY_HAND,
                0,
                1,
                0,
                Run.BY_HAND,
                List.of(),
                today,
                null);
    }
}
