package org.hubplan.decisions;

import jakarta.enterprise.context.ApplicationScoped;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.hubplan.audit.EventSearch;
import org.hubplan.http.NotFoundProblem;
import org.hubplan.http.Page;
import org.hubplan.http.PageQuery;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.result.Figures;
import org.hubplan.model.result.Move;
import org.hubplan.model.result.Percent;
import org.hubplan.networks.NetworkService;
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

    DecisionReports(
            DecisionHistory history, NetworkService networks, RunService runs, RunResults results, EventSearch events) {
        this.history = history;
        this.networks = networks;
        this.runs = runs;
        this.results = results;
        this.events = events;
    }

    public DecisionReport report(UUID id) {
        Decision decision = history.get(id);
        Run run = runs.get(decision.runId());
        Figures chosen = results.alternative(run.id(), decision.rank()).figures();
        Optional<Decision> previous = history.before(decision);
        return new DecisionReport(
                decision,
                networks.revision(decision.networkId(), decision.revision()),
                run,
                results.summary(run.id()).ranking(),
                chosen,
                premium(chosen, run.lowerBound()),
                results.figures(run.id()).stream()
                        .filter(other -> other.rank() != decision.rank())
                        .toList(),
                previous.orElse(null),
                previous.map(earlier -> moves(assignment(earlier), assignment(decision)))
                        .orElse(List.of()),
                Stream.of(
                                events.covering(decision.networkId(), decision.revision()),
                                events.covering(run.id(), 0),
                                events.covering(id, 0))
                        .flatMap(List::stream)
                        .toList());
    }

    /** One terminal across a network's decisions, newest first. */
    public Page<Homing> homing(UUID networkId, String terminal, PageQuery page) {
        int newest = networks.get(networkId).revision();
        Page<Homing> homings = history.search(networkId, null, page).map(decision -> homing(decision, terminal));
        boolean holdsAllDecisions = page.after().isEmpty() && homings.next() == null;
        if (holdsAllDecisions
                && homings.items().stream().allMatch(homing -> homing.concentrator() == null)
                && networks.load(networkId, newest).terminalIndex(terminal) == Network.NONE) {
            throw new NotFoundProblem(
                    "There is no terminal \"%s\" in the network's newest revision or in any of its decisions."
                            .formatted(terminal));
        }
        return homings;
    }

    private Homing homing(Decision decision, String terminalId) {
        Network network = networks.load(decision.networkId(), decision.revision());
        int terminal = network.terminalIndex(terminalId);
        if (terminal == Network.NONE) {
            return new Homing(decision, null, null, false);
        }
        int concentrator = plan(decision).concentratorOf(terminal);
        Map<String, String> pins = runs.get(decision.runId()).rules().pinned();
        return new Homing(
                decision,
                network.concentrators().get(concentrator).id(),
                Decimals.tidy(Decimals.cost(network.linkCost(terminal, concentrator))),
                pins != null && pins.containsKey(terminalId));
    }

    private Map<String, String> assignment(Decision decision) {
        return plan(decision).assignment(networks.load(decision.networkId(), decision.revision()));
    }

    private Plan plan(Decision decision) {
        return results.alternative(decision.runId(), decision.rank()).plan();
    }

    /** A terminal that only one of the two revisions has moves from or to nowhere. */
    private static List<Move> moves(Map<String, String> before, Map<String, String> after) {
        List<Move> moves = new ArrayList<>();
        after.forEach((terminal, concentrator) -> {
            if (!concentrator.equals(before.get(terminal))) {
                moves.add(new Move(terminal, before.get(terminal), concentrator));
            }
        });
        before.forEach((terminal, concentrator) -> {
            if (!after.containsKey(terminal)) {
                moves.add(new Move(terminal, concentrator, null));
            }
        });
        return moves;
    }

    private static DecisionReport.Premium premium(Figures chosen, @Nullable BigDecimal bound) {
        if (bound == null) {
            return new DecisionReport.Premium(chosen.extraCost(), chosen.extraPercent(), null, null);
        }
        BigDecimal overBound = Decimals.tidy(chosen.cost().subtract(bound));
        return new DecisionReport.Premium(
                chosen.extraCost(), chosen.extraPercent(), overBound, Percent.of(overBound, bound));
    }
}
