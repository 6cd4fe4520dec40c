package org.hubplan.alternatives;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.List;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Limits;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Rule;
import org.hubplan.model.Scenario;
import org.hubplan.networks.NetworkService;
import org.hubplan.networks.StoredNetwork;
import org.hubplan.runs.AlternativeRef;
import org.hubplan.runs.Idempotency;
import org.hubplan.runs.Origin;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunInputs;
import org.hubplan.runs.RunRequest;
import org.hubplan.runs.RunResults;
import org.hubplan.runs.RunService;
import org.hubplan.runs.Submissions;
import org.hubplan.solver.insight.Appraisal;
import org.hubplan.solver.insight.Estimates;
import org.hubplan.solver.insight.Outage;
import org.hubplan.solver.insight.Outages;
import org.jspecify.annotations.Nullable;

/** What is worth buying for a stored plan, what a failure would do to it, and the runs that test an estimate. */
@ApplicationScoped
public class PlanInsights {
    private static final int PLANS_KEPT = 500;

    private final RunService runs;
    private final RunResults results;
    private final RunInputs inputs;
    private final FollowUpRuns followUps;
    private final NetworkService networks;
    private final Submissions submissions;
    private final Idempotency idempotency;
    private final Cache<AlternativeRef, Estimates> estimates =
            Caffeine.newBuilder().maximumSize(PLANS_KEPT).build();

    /** What an idempotency key stands for. */
    record TrialOfPlan(AlternativeRef plan, Trial trial) {}

    PlanInsights(
            RunService runs,
            RunResults results,
            RunInputs inputs,
            FollowUpRuns followUps,
            NetworkService networks,
            Submissions submissions,
            Idempotency idempotency) {
        this.runs = runs;
        this.results = results;
        this.inputs = inputs;
        this.followUps = followUps;
        this.networks = networks;
        this.submissions = submissions;
        this.idempotency = idempotency;
    }

    public Estimates estimates(AlternativeRef ref) {
        Estimates known = estimates.getIfPresent(ref);
        if (known != null) {
            return known;
        }
        Plan plan = results.alternative(ref.runId(), ref.rank()).plan();
        Scenario scenario = inputs.scenarioToSearch(runs.get(ref.runId()));
        return estimates.get(ref, unused -> Appraisal.of(scenario, plan));
    }

    public List<Outage> outages(AlternativeRef ref) {
        Plan plan = results.alternative(ref.runId(), ref.rank()).plan();
        return Outages.of(inputs.scenarioToSearch(runs.get(ref.runId())), plan);
    }

    /**
     * Submits the plan's run again with one change, starting from the plan. More capacity is tried on a copy of the
     * network, since a new revision would become the one that everybody plans on.
     */
    @Transactional
    public Run submit(AlternativeRef plan, Trial trial, @Nullable String idempotencyKey) {
        int rank = results.alternative(plan.runId(), plan.rank()).rank();
        Run run = runs.get(plan.runId());
        AlternativeRef start = new AlternativeRef(run.id(), rank);
        return runs.get(idempotency.once(idempotencyKey, new TrialOfPlan(plan, trial), id -> {
            RunRequest request =
                    trial.rule() != null ? withoutRule(run, trial.rule(), start) : withCapacity(run, trial, start);
            submissions.enqueue(id, request, Origin.DIRECT);
        }));
    }

    private RunRequest withoutRule(Run run, String name, AlternativeRef start) {
        List<Rule<?>> inEffect = run.rules().inEffect();
        Rule<?> rule = inEffect.stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "rule",
                        "must be one of this run's rules, which are "
                                + inEffect.stream().map(Rule::name).toList()));
        return followUps.like(
                run, "Without the rule “" + rule.label() + "”", run.rules().without(rule), start);
    }

    private RunRequest withCapacity(Run run, Trial trial, AlternativeRef start) {
        networks.revisionForNewWork(run.networkId(), run.revision());
        Network network = networks.load(run.networkId(), run.revision());
        String id = requireNonNull(trial.concentrator());
        double extra = requireNonNull(trial.extraCapacity());
        int index = network.concentratorIndex(id);
        if (index == Network.NONE) {
            throw new InvalidInputException("concentrator", "there is no concentrator " + Texts.quote(id));
        }
        List<Concentrator> sites = new ArrayList<>(network.concentrators());
        sites.set(index, enlarged(sites.get(index), extra));
        String change = "%s more capacity at %s"
                .formatted(
                        Decimals.text(extra),
                        requireNonNullElse(sites.get(index).name(), id));
        String name = network.name() + " with " + change;
        StoredNetwork copy = networks.create(network.withSites(network.terminals(), sites, network.links())
                .withName(name.length() <= Limits.NAME_LENGTH ? name : "A trial of more capacity"));
        RunRequest like = followUps.like(run, change, run.rules(), start);
        return new RunRequest(
                copy.id(),
                copy.revision(),
                like.name(),
                like.tags(),
                null,
                like.solver(),
                like.alternatives(),
                like.rules(),
                like.currentFrom(),
                start,
                null,
                null);
    }

    private static Concentrator enlarged(Concentrator site, double extra) {
        return site.sizes().isEmpty()
                ? site.toBuilder().capacity(sum(site.capacity(), extra)).build()
                : site.toBuilder()
                        .sizes(site.sizes().stream()
                                .map(size -> size.withCapacity(sum(size.capacity(), extra)))
                                .toList())
                        .build();
    }

    private static double sum(double capacity, double extra) {
        return Math.min(
                Limits.AMOUNT, Decimals.of(capacity).add(Decimals.of(extra)).doubleValue());
    }
}
