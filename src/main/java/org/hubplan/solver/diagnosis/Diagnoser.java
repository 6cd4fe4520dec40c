package org.hubplan.solver.diagnosis;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.hubplan.model.Plan;
import org.hubplan.model.result.Cause;
import org.hubplan.model.result.CauseKind;
import org.hubplan.model.result.Diagnosis;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.rules.RuleUnits;
import org.hubplan.solver.rules.Words;
import org.hubplan.solver.settings.Algorithm;
import org.jspecify.annotations.Nullable;

/** Looks for quick proofs that no plan exists before a search, explains a search that found none, and finds remedies. */
public final class Diagnoser {
    private static final String NOT_FOUND = "No plan was found, and none is ruled out.";

    private Diagnoser() {}

    /**
     * Null where no quick proof applies, which does not mean that there is a plan. The causes say only what it takes
     * to remove them; see {@link #withRemedies}.
     *
     * @param interrupted ends the proofs that can be slow
     */
    public static @Nullable Diagnosis proveInfeasible(AssignmentProblem problem, BooleanSupplier interrupted) {
        List<Cause> causes = new RuleUnits(problem).causes(interrupted);
        return causes.isEmpty() ? null : diagnosis(causes, List.of(), List.of());
    }

    /** The partial plan, or an empty one, with every terminal homed that still fits somewhere. */
    public static Plan filled(AssignmentProblem problem, @Nullable Plan partial) {
        return LeftOvers.filled(problem, partial);
    }

    /** @param proved whether the search ruled out all plans */
    public static Diagnosis explainLeftOver(AssignmentProblem problem, Plan partial, boolean proved) {
        LeftOvers leftOvers = new LeftOvers(problem, partial);
        List<Diagnosis.ExtraCapacity> extra = leftOvers.extraCapacity();
        Cause cause = proved
                ? leftOvers.cause(
                        CauseKind.PACKING,
                        "No plan exists: the terminals cannot be packed whole into the concentrators that they reach.",
                        extra)
                : leftOvers.cause(CauseKind.NOT_FOUND, NOT_FOUND, extra);
        return diagnosis(List.of(cause), cause.terminals(), extra);
    }

    /**
     * For a problem with side limits, which has no partial plans.
     *
     * @param proved whether the search ruled out all plans
     */
    public static Diagnosis explainLimits(boolean proved) {
        Cause cause = new Cause(
                proved ? CauseKind.LIMITS_CLASH : CauseKind.NOT_FOUND,
                proved ? "The search ruled out every plan." : NOT_FOUND,
                proved ? Words.need("easing at least one of the limits") : "Easing a limit may help.",
                List.of(),
                List.of(),
                null,
                null);
        return diagnosis(List.of(cause), List.of(), List.of());
    }

    /**
     * The diagnosis with the limits that clash, and with the remedies for which a plan has passed the checker. Unless it
     * is interrupted, the same input gives the same answer.
     *
     * @param partial the plan from which the diagnosis has its left-overs
     * @param ran the algorithm of the search
     */
    public static Diagnosis withRemedies(
            AssignmentProblem problem,
            Diagnosis diagnosis,
            @Nullable Plan partial,
            Algorithm ran,
            BooleanSupplier interrupted) {
        boolean proved = diagnosis.causes().get(0).kind() != CauseKind.NOT_FOUND;
        // The paper's algorithms often miss plans that exist, so no rule is put in doubt on their word.
        boolean searched = proved || ran == Algorithm.HYBRID;
        RemedySearch search = new RemedySearch(problem, searched ? interrupted : () -> true);
        search.open(partial);
        Diagnosis.Clash clash = proved ? search.clash() : null;
        List<Easing> easings = search.narrowed();
        boolean planExists =
                easings.stream().anyMatch(easing -> easing.changes().isEmpty());
        if (planExists && proved) {
            throw new IllegalStateException("All plans were ruled out, but the checker passes one");
        }
        List<Easing> offered =
                easings.stream().filter(easing -> !easing.changes().isEmpty()).toList();
        String advice = offered.isEmpty()
                ? null
                : Words.sentence(offered.stream().map(Easing::advice).collect(Collectors.joining("; or ")));
        boolean cutShort = searched && search.wasCutShort();
        String outlook = proved ? "" : " " + outlook(ran, planExists);
        List<Cause> causes = diagnosis.causes().stream()
                .map(cause -> new Cause(
                        cause.kind(),
                        cause.message() + outlook,
                        requireNonNullElse(advice, cause.remedy()),
                        cause.terminals(),
                        cause.concentrators(),
                        cause.demand(),
                        cause.capacity()))
                .toList();
        return new Diagnosis(
                text(causes, clash, advice) + (cutShort ? " " + Diagnosis.CUT_SHORT : ""),
                causes,
                diagnosis.leftOver(),
                diagnosis.extraCapacity(),
                clash,
                offered.stream().map(Easing::toRemedy).toList(),
                cutShort,
                null);
    }

    private static String outlook(Algorithm ran, boolean planExists) {
        if (planExists) {
            return "A further trial did come upon a plan, so search longer before you change anything.";
        }
        return ran == Algorithm.HYBRID
                ? "A longer search may find a plan."
                : "The hybrid algorithm may find a plan as things are.";
    }

    /** Before any remedies are tried. */
    public static Diagnosis diagnosis(List<Cause> causes, List<String> leftOver, List<Diagnosis.ExtraCapacity> extra) {
        return new Diagnosis(text(causes, null, null), List.copyOf(causes), leftOver, extra, null, null, null, null);
    }

    /** @param advice the remedies, which all causes share */
    private static String text(List<Cause> causes, Diagnosis.@Nullable Clash clash, @Nullable String advice) {
        String reasons = causes.stream()
                .map(cause -> advice == null ? cause.message() + " " + cause.remedy() : cause.message())
                .collect(Collectors.joining("\n"));
        String gap = causes.size() == 1 ? " " : "\n";
        return reasons
                + (clash != null && clash.addsTo(causes) ? gap + clash.message() : "")
                + (advice == null ? "" : gap + advice);
    }
}
