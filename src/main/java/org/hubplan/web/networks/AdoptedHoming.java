package org.hubplan.web.networks;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.IntStream;
import org.hubplan.decisions.Decision;
import org.hubplan.decisions.DecisionHistory;
import org.hubplan.formats.plans.TodaysHoming;
import org.hubplan.http.ConflictProblem;
import org.hubplan.model.Equipment;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Rules;
import org.hubplan.networks.NetworkService;
import org.hubplan.runs.AlternativeRef;
import org.hubplan.runs.RunInputs;
import org.hubplan.web.page.Show;

/** Writes the plan of the decision in force into a network, once it has been carried out. */
@ApplicationScoped
public class AdoptedHoming {
    private final NetworkService networks;
    private final DecisionHistory decisions;
    private final RunInputs inputs;

    /**
     * What storing the plan would do.
     *
     * @param rehomed how many terminals get another home
     * @param unhomed how many lose theirs, because the plan leaves them unserved
     * @param installed how many concentrators are marked as installed, or as installed at a larger size
     * @param digs whether trenches become open to all
     * @param stranded the terminals that stay as they are, because their planned home or its link is gone
     */
    public record Outstanding(long rehomed, long unhomed, long installed, boolean digs, List<String> stranded) {
        public boolean changesAnything() {
            return rehomed + unhomed + installed > 0 || digs;
        }
    }

    AdoptedHoming(NetworkService networks, DecisionHistory decisions, RunInputs inputs) {
        this.networks = networks;
        this.decisions = decisions;
        this.inputs = inputs;
    }

    Outstanding outstanding(Decision decision, Network network) {
        Network after = carriedOut(decision, network);
        Map<String, String> homes = inputs.assignment(plan(decision));
        int[] changed = IntStream.range(0, network.terminals().size())
                .filter(terminal -> after.current(terminal) != network.current(terminal))
                .toArray();
        long unhomed = IntStream.of(changed)
                .filter(terminal -> after.current(terminal) == Network.NONE)
                .count();
        return new Outstanding(
                changed.length - unhomed,
                unhomed,
                IntStream.range(0, network.concentrators().size())
                        .filter(site -> after.concentrators().get(site).paid()
                                > network.concentrators().get(site).paid())
                        .count(),
                !Objects.equals(after.routes(), network.routes()),
                after.terminals().stream()
                        .filter(site ->
                                homes.containsKey(site.id()) && !Objects.equals(homes.get(site.id()), site.current()))
                        .map(Show::site)
                        .toList());
    }

    void store(UUID networkId, int baseRevision, UUID decisionId) {
        Decision decision = decisions
                .inForce(networkId, null)
                .filter(inForce -> inForce.id().equals(decisionId))
                .orElseThrow(
                        () -> new ConflictProblem("That decision is no longer in force. Go back and reload the page."));
        networks.addRevision(networkId, carriedOut(decision, networks.load(networkId, baseRevision)), baseRevision);
    }

    /** A terminal that was added since keeps its home, and so does one whose planned home or link is gone. */
    private Network carriedOut(Decision decision, Network network) {
        Network decided = networks.load(decision.networkId(), decision.revision());
        Map<String, String> planned = inputs.assignment(plan(decision));
        int[] homes = network.currentPlan().toArray();
        for (int terminal = 0; terminal < homes.length; terminal++) {
            String id = network.terminals().get(terminal).id();
            String home = planned.get(id);
            int site = home == null ? Network.NONE : network.concentratorIndex(home);
            if (home == null ? decided.terminalIndex(id) != Network.NONE : isOpenTo(network, terminal, site)) {
                homes[terminal] = site;
            }
        }
        Network dug =
                TodaysHoming.withTrenchesDug(network, decided, inputs.planFor(plan(decision), decided, Rules.NONE));
        return Equipment.installIn(dug.withCurrent(new Plan(homes)), inputs.equipmentAfter(plan(decision)));
    }

    private static boolean isOpenTo(Network network, int terminal, int site) {
        return site != Network.NONE && network.concentrators().get(site).tier() == 1 && network.hasLink(terminal, site);
    }

    private static AlternativeRef plan(Decision decision) {
        return new AlternativeRef(decision.runId(), decision.rank());
    }
}
