package org.hubplan.solver.diagnosis;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.solver.alternatives.HybridEngine;
import org.hubplan.solver.alternatives.TimeBudget;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.engine.SearchTask;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.rules.Amendment;
import org.hubplan.solver.rules.Limit;
import org.hubplan.solver.rules.RuleUnits;
import org.hubplan.solver.work.Budget;
import org.jspecify.annotations.Nullable;

/** Asks whether variants of one scenario have a plan: by the quick proofs, a first fit, and then a short search. */
final class Trials {
    private static final TrialParameters TUNING = TrialParameters.DEFAULT;

    private final BooleanSupplier interrupted;
    private final int weight;
    private long workLeft = TUNING.work();
    private boolean ranOut;

    /** With neither a plan nor a proof, the question stays open. */
    record Verdict(@Nullable Plan plan, boolean ruledOut) {
        static final Verdict OPEN = new Verdict(null, false);
    }

    Trials(Network network, BooleanSupplier interrupted) {
        this.interrupted = interrupted;
        LinkTable links = network.links();
        int size = links == null ? network.terminals().size() * TUNING.linksPerTerminal() : links.size();
        weight = 1 + size / TUNING.linksPerWork();
    }

    boolean mayGoOn() {
        ranOut |= workLeft <= 0 || interrupted.getAsBoolean();
        return !ranOut;
    }

    /** Whether a trial was refused or interrupted. */
    boolean ranOut() {
        return ranOut;
    }

    /** Whether the scenario has a plan once these limits are lifted. */
    Verdict without(Scenario scenario, List<? extends Limit> lifted) {
        // A plan made from nothing moves far more terminals than one made from today's homing.
        Plan start =
                scenario.rules().maxMoves() == null ? null : scenario.network().currentPlan();
        return mayGoOn() ? of(Amendment.lifting(scenario, lifted), start, TUNING.openingSteps()) : Verdict.OPEN;
    }

    /** @param start a plan that may come close */
    Verdict of(Scenario scenario, @Nullable Plan start, int steps) {
        workLeft -= (long) weight * TUNING.setUpWork();
        AssignmentProblem problem = new AssignmentProblem(scenario);
        if (!new RuleUnits(problem).causes(interrupted).isEmpty()) {
            return new Verdict(null, true);
        }
        if (problem.isPlain()) {
            Plan kept = start == null ? null : new Plan(problem.feasiblePart(start.toArray()));
            Plan filled = LeftOvers.filled(problem, kept);
            if (filled.isComplete()) {
                return new Verdict(filled, false);
            }
        }
        AtomicBoolean found = new AtomicBoolean();
        Findings findings = new HybridEngine(TimeBudget.UNLIMITED)
                .search(new SearchTask(
                        problem,
                        PoolSpec.BEST_ONLY,
                        1,
                        1,
                        start == null ? List.of() : List.of(problem.toAssignment(start)),
                        new Budget(Math.min(steps, workLeft / weight), () -> found.get() || interrupted.getAsBoolean()),
                        soFar -> found.set(!soFar.ranked().isEmpty())));
        workLeft -= weight * findings.work();
        ranOut |= findings.ranked().isEmpty() && !findings.proved() && interrupted.getAsBoolean();
        return findings.ranked().isEmpty()
                ? new Verdict(null, findings.proved())
                : new Verdict(findings.ranked().get(0).plan(), false);
    }
}
