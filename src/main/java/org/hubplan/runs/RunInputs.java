package org.hubplan.runs;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Map;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.networks.NetworkService;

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
        Network network = networks.load(run.networkId(), run.revision());
        AlternativeRef today = run.currentFrom();
        return new Scenario(today == null ? network : withCurrent(network, assignment(today)), run.rules());
    }

    /** The plans that the request has the search start from. Terminals that they do not know are unassigned. */
    public List<Plan> startPlans(Run run) {
        AlternativeRef start = run.startFrom();
        return start == null
                ? List.of()
                : List.of(Plan.matching(networks.load(run.networkId(), run.revision()), assignment(start)));
    }

    /** A stored alternative as terminal id to concentrator id. */
    @Transactional
    public Map<String, String> assignment(AlternativeRef alternative) {
        RunEntity source = RunEntity.require(alternative.runId(), LockModeType.NONE);
        return results.alternative(source.id, alternative.rank())
                .plan()
                .assignment(networks.load(source.networkId, source.revision));
    }

    /** A terminal that the assignment does not know keeps the homing that its own revision gives it. */
    private static Network withCurrent(Network network, Map<String, String> assignment) {
        int[] homes = Plan.matching(network, assignment).toArray();
        for (int terminal = 0; terminal < homes.length; terminal++) {
            if (!assignment.containsKey(network.terminals().get(terminal).id())) {
                homes[terminal] = network.current(terminal);
            }
        }
        return network.withCurrent(new Plan(homes));
    }
}
