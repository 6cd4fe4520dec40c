package org.hubplan.web.audit;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hubplan.decisions.Decision;
import org.hubplan.model.Checker;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Rule;
import org.hubplan.model.Scenario;
import org.hubplan.model.Violation;
import org.hubplan.networks.NetworkService;
import org.hubplan.runs.Run;
import org.hubplan.web.page.Describe;
import org.hubplan.web.page.PlainWords;
import org.hubplan.web.page.RuleWords;
import org.hubplan.web.page.Show;
import org.hubplan.web.page.SiteNames;

/** Holds a plan against the revisions that came after its own, so that nobody adopts or signs an outdated one unawares. */
@ApplicationScoped
public class LaterRevisions {
    private static final int MOST_MISFITS = 8;

    private final NetworkService networks;

    /** @param misfits a sentence for each thing that the plan cannot do on that revision */
    public record Fit(int revision, boolean beforeAdoption, List<String> misfits) {}

    LaterRevisions(NetworkService networks) {
        this.networks = networks;
    }

    /** Empty where the run's revision is the newest. */
    List<Fit> ofCandidate(Run run, Plan plan) {
        int newest = networks.get(run.networkId()).revision();
        return newest > run.revision() ? List.of(fit(run, plan, newest, true)) : List.of();
    }

    /** The newest revision when it was adopted and, while it is in force, the newest now. */
    List<Fit> ofDecision(Decision decision, Run run, Plan plan) {
        int newest = networks.get(run.networkId()).revision();
        int then = run.revision();
        while (then < newest
                && networks.revision(run.networkId(), then + 1).createdAt().isBefore(decision.decidedAt())) {
            then++;
        }
        List<Fit> fits = new ArrayList<>();
        if (then > run.revision()) {
            fits.add(fit(run, plan, then, true));
        }
        if (newest > then && decision.state() == Decision.State.IN_FORCE) {
            fits.add(fit(run, plan, newest, false));
        }
        return fits;
    }

    private Fit fit(Run run, Plan plan, int revision, boolean beforeAdoption) {
        Network own = networks.load(run.networkId(), run.revision());
        Network later = networks.load(run.networkId(), revision);
        List<String> misfits = onRemovedSites(plan, own, later);
        List<String> added = later.terminals().stream()
                .filter(terminal -> own.terminalIndex(terminal.id()) == Network.NONE)
                .map(Show::site)
                .toList();
        if (!added.isEmpty()) {
            misfits.add("It has no home for the %s added: %s."
                    .formatted(Show.count(added.size(), "terminal"), Describe.some(added)));
        }
        misfits.addAll(brokenLimits(run, plan.carriedOver(own, later), later));
        if (misfits.size() > MOST_MISFITS) {
            String rest = "And " + Show.number(misfits.size() - MOST_MISFITS + 1) + " more.";
            misfits.subList(MOST_MISFITS - 1, misfits.size()).clear();
            misfits.add(rest);
        }
        return new Fit(revision, beforeAdoption, misfits);
    }

    private static List<String> onRemovedSites(Plan plan, Network own, Network later) {
        Map<String, List<String>> homed = new TreeMap<>();
        plan.assignment(own).forEach((terminal, site) -> {
            if (later.concentratorIndex(site) == Network.NONE && later.terminalIndex(terminal) != Network.NONE) {
                homed.computeIfAbsent(site, key -> new ArrayList<>()).add(SiteNames.terminal(own, terminal));
            }
        });
        List<String> sentences = new ArrayList<>();
        homed.forEach((site, terminals) -> sentences.add("%s has been removed, but the plan homes %s on it: %s."
                .formatted(
                        RuleWords.concentrator(own, site),
                        Show.count(terminals.size(), "terminal"),
                        Describe.some(terminals))));
        return sentences;
    }

    private static List<String> brokenLimits(Run run, Plan plan, Network later) {
        try {
            // The run may have counted its moves from another homing than the later revision's.
            return new Checker(new Scenario(later, run.rules().without(Rule.MAX_MOVES)))
                    .assess(plan).violations().stream()
                            .filter(broken -> broken.kind() != Violation.Kind.UNASSIGNED)
                            .map(broken -> SiteNames.inWords(broken, later))
                            .toList();
        } catch (InvalidInputException unusable) {
            return List.of("Its rules no longer apply. "
                    + Show.sentence(PlainWords.message(unusable.errors().get(0).message())));
        }
    }
}
