package org.hubplan.decisions;

import jakarta.enterprise.context.ApplicationScoped;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.hubplan.alternatives.EditedPlans;
import org.hubplan.audit.EventSearch;
import org.hubplan.http.NotFoundProblem;
import org.hubplan.http.Page;
import org.hubplan.http.PageQuery;
import org.hubplan.model.Cabling;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Period;
import org.hubplan.model.Plan;
import org.hubplan.model.result.Figures;
import org.hubplan.model.result.Move;
import org.hubplan.model.result.Percent;
import org.hubplan.model.result.Resizing;
import org.hubplan.networks.NetworkService;
import org.hubplan.networks.RevisionSummary;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunResults;
import org.hubplan.runs.RunService;
import org.jspecify.annotations.Nullable;

/** Explains decisions from what is stored. It decodes networks, so call it outside a transaction. */
@ApplicationScoped
public class DecisionReports {
    private final DecisionHistory history;
    private final NetworkService networks;
    private final RunService runs;
    private final RunResults results;
    private final EventSearch events;
    private final EditedPlans edited;

    DecisionReports(
            DecisionHistory history,
            NetworkService networks,
            RunService runs,
            RunResults results,
            EventSearch events,
            EditedPlans edited) {
        this.edited = edited;
        this.history = history;
        this.networks = networks;
        this.runs = runs;
        this.results = results;
        this.events = events;
    }

    public DecisionReport report(UUID id) {
        Decision decision = history.get(id);
        Run run = runs.get(decision.runId());
        Figures chosen = edited.besideBestFound(run, results.alternative(run.id(), decision.rank()));
        UUID search = edited.searchBehind(run).id();
        Optional<Decision> previous = history.before(decision);
        Adopted now = adopted(decision);
        Adopted before = previous.map(this::adopted).orElse(now);
        boolean servesLess = run.rules().allowUnserved() != null
                && chosen.unservedDemand()
                                .compareTo(
                                        results.alternative(search, 1).figures().unservedDemand())
                        > 0;
        return new DecisionReport(
                decision,
                networks.revision(decision.networkId(), decision.revision()),
                run,
                results.summary(search).ranking(),
                chosen,
                premium(chosen, servesLess ? null : run.lowerBound()),
                results.figures(search).stream()
                        .filter(other -> run.editedFrom() != null || other.rank() != decision.rank())
                        .toList(),
                previous.orElse(null),
                Move.between(before.homes(), now.homes()),
                Stream.of(
                                events.covering(decision.networkId(), decision.revision()),
                                events.covering(run.id(), 0),
                                events.covering(id, 0))
                        .flatMap(List::stream)
                        .toList(),
                run.rules().sentences(),
                now.unserved(),
                now.sizes(),
                Move.between(before.backups(), now.backups()),
                Resizing.between(before.sizes(), now.sizes()));
    }

    /**
     * One terminal across a network's decisions, newest first.
     *
     * @param revision one that has the terminal, if no decision does; null for the newest
     */
    public Page<Homing> homing(UUID networkId, @Nullable Integer revision, String terminal, PageQuery page) {
        RevisionSummary named = networks.revision(networkId, revision);
        Page<Homing> homings = history.search(networkId, null, page).map(decision -> homing(decision, terminal));
        boolean holdsAllDecisions = page.after().isEmpty() && homings.next() == null;
        if (holdsAllDecisions
                && homings.items().stream().allMatch(homing -> homing.concentrator() == null && !homing.unserved())
                && networks.load(named).terminalIndex(terminal) == Network.NONE) {
            throw new NotFoundProblem(
                    "There is no terminal \"%s\" in revision %s of the network or in any of its decisions."
                            .formatted(terminal, named.revision()));
        }
        return homings;
    }

    private Homing homing(Decision decision, String terminalId) {
        Network network = networks.load(decision.networkId(), decision.revision());
        int terminal = network.terminalIndex(terminalId);
        if (terminal == Network.NONE) {
            return new Homing(decision, null, null, false, null, false);
        }
        Plan plan = plan(decision);
        int concentrator = plan.concentratorOf(terminal);
        if (concentrator == Network.NONE) {
            return new Homing(decision, null, null, false, null, true);
        }
        int backup = plan.backupOf(terminal);
        Map<String, String> pins = runs.get(decision.runId()).rules().pinned();
        return new Homing(
                decision,
                network.concentrators().get(concentrator).id(),
                Decimals.tidy(
                        network.hasTrenches()
                                ? Decimals.cost(new Cabling(network, plan).cost(terminal))
                                : Decimals.cost(network.linkCost(terminal, concentrator))),
                pins != null && pins.containsKey(terminalId),
                backup == Network.NONE
                        ? null
                        : network.concentrators().get(backup).id(),
                false);
    }

    /** A decision's plan by ids, in which plans of different revisions can be compared. */
    private record Adopted(
            Map<String, String> homes, List<String> unserved, Map<String, String> backups, Map<String, String> sizes) {}

    private Adopted adopted(Decision decision) {
        Network network = networks.load(decision.networkId(), decision.revision());
        Plan plan = plan(decision);
        List<Period> periods = runs.get(decision.runId()).rules().periods();
        String first = periods == null ? null : periods.get(0).name();
        List<String> unserved = plan.unserved(network).stream()
                .filter(id -> network.terminals().get(network.terminalIndex(id)).isThereIn(first))
                .toList();
        return new Adopted(plan.assignment(network), unserved, plan.backups(network), plan.sizes(network));
    }

    private Plan plan(Decision decision) {
        return results.alternative(decision.runId(), decision.rank()).plan();
    }

    private static DecisionReport.Premium premium(Figures chosen, @Nullable BigDecimal bound) {
        if (bound == null) {
            return new DecisionReport.Premium(chosen.extraCost(), chosen.extraPercent(), null, null, null);
        }
        BigDecimal overBound = Decimals.tidy(chosen.cost().subtract(bound));
        return new DecisionReport.Premium(
                chosen.extraCost(),
                chosen.extraPercent(),
                overBound,
                Percent.of(overBound, bound),
                Percent.of(overBound, chosen.cost()));
    }
}
