package org.hubplan.alternatives;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.hubplan.http.ConflictProblem;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Network;
import org.hubplan.model.result.Remedy;
import org.hubplan.networks.NetworkService;
import org.hubplan.runs.AlternativeRef;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunRequest;
import org.hubplan.runs.RunResults;
import org.hubplan.runs.RunService;
import org.jspecify.annotations.Nullable;

/** Solves a run without a plan again, with one of its remedies carried out, starting from the plan that proved it. */
@ApplicationScoped
public class RemedyRuns {
    private static final String SUFFIX = " (remedied)";

    private final RunService runs;
    private final RunResults results;
    private final NetworkService networks;
    private final FollowUpRuns followUps;

    RemedyRuns(RunService runs, RunResults results, NetworkService networks, FollowUpRuns followUps) {
        this.runs = runs;
        this.results = results;
        this.networks = networks;
        this.followUps = followUps;
    }

    /**
     * A remedy that changes concentrators stores the next revision, together with the run or not at all.
     *
     * @param number the remedy's place in the diagnosis, from 1
     * @throws ConflictProblem if that revision would undo a later one than the run's
     */
    @Transactional
    public Run submit(UUID runId, int number, @Nullable String idempotencyKey) {
        Run run = runs.get(runId);
        Remedy remedy = results.remedy(runId, number);
        RunRequest like = followUps.like(
                run,
                run.name() == null || run.name().endsWith(SUFFIX) ? run.name() : run.name() + SUFFIX,
                Objects.requireNonNullElse(remedy.rules(), run.rules()),
                remedy.plan() == null ? run.startFrom() : AlternativeRef.ofRemedy(runId, number));
        return runs.submit(
                new RunRequest(
                        like.networkId(),
                        remedy.concentrators().isEmpty() ? run.revision() : revise(run, remedy.concentrators()),
                        like.name(),
                        like.tags(),
                        null,
                        like.solver(),
                        like.alternatives(),
                        like.rules(),
                        like.currentFrom(),
                        like.startFrom(),
                        null,
                        null),
                idempotencyKey);
    }

    private int revise(Run run, List<Remedy.SiteChange> changes) {
        Network network = networks.load(run.networkId(), run.revision());
        List<Concentrator> sites = Remedy.SiteChange.applied(changes, network);
        // The number is known for certain only under the network's lock, which storing takes.
        int stored = networks.addRevision(
                        run.networkId(), network.withSites(network.terminals(), sites, network.links()))
                .revision();
        if (stored != run.revision() + 1) {
            throw new ConflictProblem(
                    "This remedy is for revision %d, but the network has changed since. Solve its newest revision."
                            .formatted(run.revision()));
        }
        return stored;
    }
}
