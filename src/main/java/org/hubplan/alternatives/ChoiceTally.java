package org.hubplan.alternatives;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hubplan.alternatives.TerminalChoices.Choice;
import org.hubplan.http.Page;
import org.hubplan.http.PageQuery;
import org.hubplan.model.InputErrors;
import org.hubplan.model.Network;
import org.hubplan.model.result.Alternative;
import org.hubplan.networks.NetworkService;
import org.hubplan.runs.AlternativeScan;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunResults;
import org.hubplan.runs.RunService;
import org.jspecify.annotations.Nullable;

/** Counts, per terminal, the concentrators that it takes across a run's alternatives. */
@ApplicationScoped
public class ChoiceTally {
    private final RunService runs;
    private final RunResults results;
    private final AlternativeScan scan;
    private final NetworkService networks;
    private final SettledTerminals settledTerminals;

    ChoiceTally(
            RunService runs,
            RunResults results,
            AlternativeScan scan,
            NetworkService networks,
            SettledTerminals settledTerminals) {
        this.settledTerminals = settledTerminals;
        this.runs = runs;
        this.results = results;
        this.scan = scan;
        this.networks = networks;
    }

    /**
     * @param terminals the ids wanted; empty for all, in the network's order
     * @param settled true for only the settled terminals, false for only the others
     */
    public Page<TerminalChoices> ofRun(UUID runId, List<String> terminals, @Nullable Boolean settled, PageQuery page) {
        List<TerminalChoices> all = ofRun(runId, terminals).stream()
                .filter(choices -> settled == null || choices.settled() == settled)
                .toList();
        return Pages.slice(all, page);
    }

    /** As above, all at once. Empty where the run found no plan. */
    public List<TerminalChoices> ofRun(UUID runId, List<String> terminals) {
        int plans = results.figures(runId).size();
        Run run = runs.get(runId);
        Network network = networks.load(run.networkId(), run.revision());
        IntStream wanted = indices(network, terminals);
        if (plans == 0) {
            return List.of();
        }
        // First, so that the proof's memory is free again before the tallies need theirs.
        IntPredicate isSettled = settledTerminals.of(run);
        List<Tally> tallies = wanted.mapToObj(Tally::new).toList();
        scan.bestFirst(List.of(runId), run.rules(), (id, alternative) -> {
            tallies.forEach(tally -> tally.add(alternative));
            return true;
        });
        return tallies.stream()
                .map(tally -> tally.choices(network, plans, isSettled))
                .toList();
    }

    private static IntStream indices(Network network, List<String> terminals) {
        InputErrors errors = new InputErrors();
        terminals.stream()
                .filter(id -> network.terminalIndex(id) == Network.NONE)
                .forEach(id -> errors.add("terminal", "there is no terminal \"%s\"".formatted(id)));
        errors.throwIfAny();
        return terminals.isEmpty()
                ? IntStream.range(0, network.terminals().size())
                : terminals.stream().mapToInt(network::terminalIndex).distinct();
    }

    /** One terminal's concentrators, in the order of first use. There are few, so a scan finds them. */
    private static final class Tally {
        private final int terminal;
        private final List<Use> uses = new ArrayList<>(2);

        Tally(int terminal) {
            this.terminal = terminal;
        }

        void add(Alternative alternative) {
            int concentrator = alternative.plan().concentratorOf(terminal);
            for (Use use : uses) {
                if (use.concentrator == concentrator) {
                    use.count++;
                    return;
                }
            }
            uses.add(new Use(concentrator, alternative.rank()));
        }

        TerminalChoices choices(Network network, int plans, IntPredicate isSettled) {
            List<Choice> choices = uses.stream()
                    .filter(use -> use.concentrator != Network.NONE)
                    .sorted(Comparator.comparingInt(use -> -use.count))
                    .map(use -> new Choice(
                            network.concentrators().get(use.concentrator).id(),
                            use.count,
                            100.0 * use.count / plans,
                            use.bestRank))
                    .toList();
            int unserved = plans - choices.stream().mapToInt(Choice::count).sum();
            boolean agreed = uses.size() == 1;
            return new TerminalChoices(
                    network.terminals().get(terminal).id(),
                    agreed && isSettled.test(terminal),
                    choices,
                    unserved,
                    agreed);
        }
    }

    private static final class Use {
        final int concentrator;
        final int bestRank;
        int count = 1;

        Use(int concentrator, int bestRank) {
            this.concentrator = concentrator;
            this.bestRank = bestRank;
        }
    }
}
