package org.hubplan.solver.engine;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.AlphaResult;
import org.hubplan.model.result.Diagnosis;
import org.hubplan.solver.work.Budget;
import org.jspecify.annotations.Nullable;

/** One kind of scenario as a solve deals with it: its unit of cost, its start plans, its search and its diagnoses. */
public interface Formulation {
    /**
     * What is left to say of a search that ranked no plan.
     *
     * @param diagnosis null if a plan could be made after all, which the findings then rank
     */
    record Aftermath(Findings findings, @Nullable Diagnosis diagnosis) {}

    Scenario scenario();

    /** A cost of the findings in the user's numbers. */
    BigDecimal userCost(long cost);

    /** Whether a plan's cost is the checker's to the last digit. If not, no optimum counts as proved. */
    boolean hasExactCosts();

    /** How far the checker's cost of a plan may be from this one, where it rounds terms that the search does not. */
    default long margin(long cost) {
        return 0;
    }

    /** That of the best feasible start plan; null where there is none. */
    @Nullable
    Long startCost();

    /** Null where no quick proof applies, which does not mean that there is a plan. */
    @Nullable
    Diagnosis proveInfeasible(BooleanSupplier interrupted);

    /** As {@link Engine#search}. */
    Findings search(Budget budget, Consumer<Findings> listener);

    /** The findings, with any feasible start plan that they lack in its rank. Safe on any thread. */
    Findings withStartPlans(Findings findings);

    Aftermath afterNoPlan(Findings findings);

    /** The diagnosis with whatever remedies can be found and checked before the interruption. */
    Diagnosis withRemedies(Diagnosis diagnosis, Findings findings, BooleanSupplier interrupted);

    /** The greedy algorithm's result for each alpha so far. */
    default List<AlphaResult> alphas() {
        return List.of();
    }
}
