package org.hubplan.web.map;

import java.util.List;
import org.hubplan.model.Checker;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Period;
import org.hubplan.model.PeriodScenario;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.waves.TimedMove;
import org.hubplan.model.waves.Waves;
import org.jspecify.annotations.Nullable;

/** What a page shows of a plan: one period of a programme, as a scenario and a plan of its own, or else all of it. */
public final class Stage {
    private final Scenario whole;
    private final Plan wholePlan;
    private final int index;
    private final @Nullable PeriodScenario period;

    private Stage(Scenario whole, Plan given, int index) {
        this.whole = whole;
        this.index = index;
        wholePlan = new Checker(whole).withSizes(given);
        period = whole.periods().isEmpty()
                ? null
                : PeriodScenario.after(whole, wholePlan.periods().subList(0, index));
    }

    /** @param name of a period; null for the first. Sites in use that lack a size get the cheapest that fits */
    public static Stage of(Scenario whole, Plan plan, @Nullable String name) {
        List<String> names = whole.periods().stream().map(Period::name).toList();
        if (name != null && !names.contains(name)) {
            throw new InvalidInputException("period", "must be one of this run's periods");
        }
        return new Stage(whole, plan, name == null ? 0 : names.indexOf(name));
    }

    /** Null without periods. */
    public @Nullable String name() {
        return period == null ? null : whole.periods().get(index).name();
    }

    public int index() {
        return index;
    }

    /** In a period, today's homes are those of the period before. */
    public Scenario scenario() {
        return period == null ? whole : period.scenario();
    }

    public Plan plan() {
        return of(wholePlan);
    }

    /** Another plan of the whole network, at this stage. */
    public Plan of(Plan other) {
        return period == null ? other : period.reduced(inWholeNetwork(other));
    }

    /** Those that lead to this stage, by wave. */
    public List<TimedMove> moves() {
        return period == null ? Waves.of(whole, wholePlan) : Waves.of(whole, wholePlan, index);
    }

    Scenario whole() {
        return whole;
    }

    /** This stage's plan by the indices of the whole network, which are those of the map. */
    Plan inWholeNetwork() {
        return inWholeNetwork(wholePlan);
    }

    Plan inWholeNetwork(Plan plan) {
        List<Plan> periods = plan.periods();
        return periods.isEmpty() ? plan : periods.get(Math.min(index, periods.size() - 1));
    }
}
