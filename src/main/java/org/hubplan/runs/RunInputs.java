package org.hubplan.runs;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.hubplan.formats.plans.TodaysHoming;
import org.hubplan.http.NotFoundProblem;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Equipment;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.NamedPlan;
import org.hubplan.networks.NetworkService;
import org.hubplan.networks.RequestMemory;
import org.hubplan.networks.RevisionSummary;

/** Builds what a run solves. Revisions and stored alternatives never change, so this is the same years later. */
@ApplicationScoped
public class RunInputs {
    private final NetworkService networks;
    private final RunResults results;

    RunInputs(NetworkService networks, RunResults results) {
        this.networks = networks;
        this.results = results;
    }

    /** The revision under the run's rules, with any alternative that it takes as today's homing laid over it. */
    public Scenario scenario(Run run) {
        return scenario(run, networks.revision(run.networkId(), run.revision()));
    }

    /** The same, for a request that hands it to the solver, and so first waits for the memory that this takes. */
    public Scenario scenarioToSearch(Run run) {
        RevisionSummary revision = networks.revision(run.networkId(), run.revision());
        RequestMemory.holdSearchOf(revision);
        return scenario(run, revision);
    }

    /** @param revision the run's, for a caller that has it already */
    public Scenario scenario(Run run, RevisionSummary revision) {
        Network network = networks.load(revision);
        AlternativeRef today = run.currentFrom();
        return new Scenario(today == null ? network : withCurrent(network, today), run.rules());
    }

    /** The plans that the request has the search start from. Terminals that they do not know are unassigned. */
    public List<Plan> startPlans(Run run) {
        AlternativeRef start = run.startFrom();
        if (start == null) {
            return List.of();
        }
        if (start.rank() == 1 && asksTheSame(run, start.runId())) {
            int most = Objects.requireNonNullElse(run.alternatives().count(), 1);
            return results.alternativesAfter(start.runId(), 0, most).stream()
                    .map(Alternative::plan)
                    .toList();
        }
        return List.of(planFor(start, networks.load(run.networkId(), run.revision()), run.rules()));
    }

    /** Whether the earlier run solved this run's scenario, so that all its plans hold for this one too. */
    @Transactional
    boolean asksTheSame(Run run, UUID earlierId) {
        Run earlier = RunEntity.require(earlierId, LockModeType.NONE).toRun();
        return earlier.networkId().equals(run.networkId())
                && earlier.revision() == run.revision()
                && earlier.rules().equals(run.rules())
                && Objects.equals(earlier.currentFrom(), run.currentFrom());
    }

    /** A stored alternative of any revision, matched by id, with its backups only where the rules ask for some. */
    public Plan planFor(AlternativeRef alternative, Network network, Rules rules) {
        Plan plan;
        if (alternative.remedy() > 0) {
            plan = named(alternative).in(network);
        } else {
            Stored stored = stored(alternative);
            plan = stored.plan().carriedOver(stored.network(), network);
        }
        return rules.backup() == null ? plan.without(DecisionKind.BACKUP) : plan;
    }

    /** A stored alternative as terminal id to concentrator id. */
    public Map<String, String> assignment(AlternativeRef alternative) {
        return named(alternative).assignment();
    }

    private NamedPlan named(AlternativeRef plan) {
        if (plan.remedy() == 0) {
            Stored stored = stored(plan);
            return NamedPlan.of(stored.plan(), stored.network());
        }
        NamedPlan proof = results.remedy(plan.runId(), plan.remedy()).plan();
        if (proof == null) {
            throw new NotFoundProblem("Run %s was stored without the plans of its remedies.".formatted(plan.runId()));
        }
        return proof;
    }

    /** A plan with the network whose indices it speaks in. */
    record Stored(Network network, Plan plan) {}

    @Transactional
    Stored stored(AlternativeRef alternative) {
        RunEntity source = RunEntity.require(alternative.runId(), LockModeType.NONE);
        Plan plan = results.alternative(source.id, alternative.rank()).plan();
        return new Stored(networks.load(source.networkId, source.revision), plan);
    }

    /** The rules, with what the alternative has bought or found installed as paid for on this network. */
    Rules withInstalled(Rules rules, Network network, AlternativeRef alternative) {
        List<Equipment> paid = new ArrayList<>(requireNonNullElse(rules.installed(), List.of()));
        equipmentAfter(alternative).stream()
                .filter(own -> own.savesMoneyIn(network))
                .forEach(paid::add);
        return rules.with(Rule.INSTALLED, paid);
    }

    /** All that is paid for once the alternative has been carried out. */
    @Transactional
    public List<Equipment> equipmentAfter(AlternativeRef alternative) {
        Run source = RunEntity.require(alternative.runId(), LockModeType.NONE).toRun();
        return Equipment.after(scenario(source), stored(alternative).plan());
    }

    Network withCurrent(Network network, AlternativeRef alternative) {
        Stored today = stored(alternative);
        return TodaysHoming.laidOver(network, today.network(), today.plan());
    }
}
