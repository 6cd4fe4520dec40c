package org.hubplan.formats.mip;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Network;
import org.hubplan.model.Period;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * A variable of the model. Its name has the positions of its sites in the network, from 1, since ids may hold any text.
 *
 * @param first what its {@link Kind} names first
 * @param second what that names second, or {@link Network#NONE}
 * @param period {@link Network#NONE} without periods
 */
public record Variable(Kind kind, int first, int second, int period) {
    private static final int NONE = Network.NONE;

    /** The names of the variables that are decisions of a plan. */
    public static final String DECISION = "(?:home|backup|open|unserved|parent|dig)_[\\d_]++(?:p\\d++)?";

    private static final Pattern NAME =
            Pattern.compile("([a-z]+)_([1-9]\\d{0,8})(?:_([1-9]\\d{0,8}))?(?:_p([1-9]\\d?))?");

    /** Up to {@link #DIG} they are 0 or 1, and decisions of a plan. The others are amounts that follow from those. */
    public enum Kind {
        /** A terminal and its concentrator. */
        HOME,
        BACKUP,
        /** A concentrator and any size. */
        OPEN,
        UNSERVED,
        /** A concentrator and its parent. */
        PARENT,
        /** An edge of the streets. */
        DIG,
        /** The load that a concentrator passes to a parent. */
        CARRY,
        /** The load of a concentrator at a size. */
        LOAD,
        /** Whether a terminal leaves its home of the period before. */
        MOVE,
        /** Whether a concentrator is first paid for up to one of its prices, counted from the lowest. */
        BUY,
        /** Whether a site's link or uplink runs in an arc: twice an edge, and one more against its direction. */
        CABLE,
        /** The load that a concentrator's uplink carries through an arc. */
        HAUL
    }

    public boolean isBinary() {
        return kind.compareTo(Kind.DIG) <= 0;
    }

    /** Whether it belongs to one tier and one period, as all variables of an ordinary scenario do. */
    boolean isOrdinary() {
        return kind.compareTo(Kind.UNSERVED) <= 0;
    }

    boolean isLink() {
        return kind == Kind.HOME || kind == Kind.BACKUP;
    }

    int terminal() {
        return isLink() || kind == Kind.UNSERVED ? first : NONE;
    }

    /** The concentrator of a link, or the one that is open or has a parent. */
    int site() {
        return isLink() ? second : kind == Kind.OPEN || kind == Kind.PARENT ? first : NONE;
    }

    int size() {
        return kind == Kind.OPEN ? second : NONE;
    }

    /** Null for any text that is not the name of a decision. */
    public static @Nullable Variable named(String name) {
        Matcher parts = NAME.matcher(name);
        if (!parts.matches() || !name.matches(DECISION)) {
            return null;
        }
        IntUnaryOperator index = group -> parts.group(group) == null ? NONE : Integer.parseInt(parts.group(group)) - 1;
        Variable variable = new Variable(
                Kind.valueOf(parts.group(1).toUpperCase(Locale.ROOT)),
                index.applyAsInt(2),
                index.applyAsInt(3),
                index.applyAsInt(4));
        boolean needsSecond = variable.isLink() || variable.kind == Kind.PARENT;
        return variable.kind == Kind.OPEN || needsSecond == (variable.second != NONE) ? variable : null;
    }

    /** Whether the scenario has the sites, size, edge and period that this decision names. */
    public boolean isIn(Scenario scenario) {
        Network network = scenario.network();
        int sites = network.concentrators().size();
        return period < scenario.periods().size()
                && (period != NONE || scenario.periods().isEmpty())
                && terminal() < network.terminals().size()
                && site() < sites
                && (size() == NONE
                        || size() < network.concentrators().get(site()).sizes().size())
                && (kind != Kind.PARENT || second < sites)
                && (kind != Kind.DIG
                        || (network.hasTrenches() && first < network.streets().edges()));
    }

    /** The same for all decisions of which only one can be taken. */
    public Variable choice() {
        return new Variable(kind == Kind.UNSERVED ? Kind.HOME : kind, first, NONE, period);
    }

    /** The plan in which just these decisions are taken. A concentrator that is open for nobody gets no size. */
    public static Plan toPlan(Scenario scenario, List<Variable> chosen) {
        List<Period> periods = scenario.periods();
        if (!periods.isEmpty()) {
            return Plan.programme(IntStream.range(0, periods.size())
                    .mapToObj(index -> toPlan(
                            new Scenario(scenario.network(), periods.get(index).over(scenario.rules())),
                            chosen.stream().filter(each -> each.period == index).toList()))
                    .toList());
        }
        Network network = scenario.network();
        BitSet serving = new BitSet();
        chosen.stream()
                .filter(each -> each.isLink() || each.kind == Kind.PARENT)
                .forEach(link -> serving.set(link.second));
        List<Variable> taken = chosen.stream()
                .filter(each -> each.kind != Kind.OPEN || serving.get(each.first) || scenario.isRequired(each.first))
                .toList();
        Plan plan = Plan.matching(network, Map.of());
        for (DecisionKind decision : DecisionKind.values()) {
            Kind kind = decision == DecisionKind.SIZE ? Kind.OPEN : Kind.valueOf(decision.name());
            int[] choices = new int[decision.sites(network).size()];
            Arrays.fill(choices, NONE);
            taken.stream().filter(each -> each.kind == kind).forEach(each -> choices[each.first] = each.second);
            plan = plan.with(decision, choices);
        }
        BitSet dug = new BitSet();
        taken.stream().filter(each -> each.kind == Kind.DIG).forEach(edge -> dug.set(edge.first));
        return dug.isEmpty() ? plan : plan.withTrenches(network.streets().trenches(dug::get));
    }

    public String name() {
        return inPeriod(name(kind.name().toLowerCase(Locale.ROOT), first, second), period);
    }

    static String name(String stem, int... indices) {
        StringBuilder name = new StringBuilder(stem);
        for (int index : indices) {
            if (index != NONE) {
                name.append('_').append(index + 1);
            }
        }
        return name.toString();
    }

    static String inPeriod(String name, int period) {
        return period == NONE ? name : name + "_p" + (period + 1);
    }
}
