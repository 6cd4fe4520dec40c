package org.hubplan.model.result;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.Decimals;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.Site;
import org.jspecify.annotations.Nullable;

/**
 * Says in one sentence what sets each plan of a result apart from rank 1. It must be given them in their order, as each
 * sentence goes into as much detail as it takes to be unlike those before it.
 */
public final class Summaries {
    private static final int SITES_NAMED = 3;
    private static final int MOST_DECIMALS = 9;
    private static final int PERCENT_DIGITS = 2;

    private final Scenario scenario;
    private final Network network;
    private final Set<String> said = new HashSet<>();
    private boolean byHand;
    private @Nullable Alternative first;
    private BitSet firstSites = new BitSet();

    public Summaries(Scenario scenario) {
        this.scenario = scenario;
        network = scenario.network();
    }

    /** For a result that no search found, whose plan is therefore not the cheapest of any. */
    public Summaries madeByHand(boolean isByHand) {
        byHand = isByHand;
        return this;
    }

    public String next(Alternative plan) {
        if (first == null) {
            first = plan;
            firstSites = sites(plan.plan());
            return ofFirst(plan.figures());
        }
        Figure notable = Figure.ofNotableRank(plan.rank());
        String lead = notable == null ? "" : "the " + notable.superlative() + " found for little more: ";
        if (plan.plan().equals(first.plan())) {
            return sentence(List.of(lead + "rank 1 itself"), null);
        }
        List<String> clauses = new ArrayList<>(List.of(lead + cost(plan.figures())));
        addSites(clauses, plan.plan(), first.plan());
        addFigures(clauses, plan.figures(), first.figures());
        List<String> rehomed = rehomed(plan.plan(), first.plan());
        boolean saysLittle = clauses.size() == 1 && !rehomed.isEmpty();
        String sentence = sentence(clauses, saysLittle ? rehomed.get(0) : null);
        for (int index = 0; said.contains(sentence) && index < rehomed.size(); index++) {
            sentence = sentence(clauses, rehomed.get(index));
        }
        if (said.contains(sentence)) {
            sentence = sentence(clauses, "is the variant of these at rank " + plan.rank());
        }
        said.add(sentence);
        return sentence;
    }

    private String ofFirst(Figures figures) {
        List<String> clauses = new ArrayList<>();
        String best = scenario.rules().allowUnserved() == null ? "the cheapest plan found" : "the best plan found";
        clauses.add(byHand ? "made by hand" : best);
        clauses.add("uses " + count(figures.concentratorsUsed(), "concentrator"));
        if (Figure.MOVES.canVaryIn(scenario)) {
            clauses.add("moves " + count(figures.moves(), "terminal"));
        }
        if (figures.unservedDemand().signum() > 0) {
            clauses.add("leaves a demand of %s unserved".formatted(Decimals.text(figures.unservedDemand())));
        }
        return sentence(clauses, null);
    }

    private static String cost(Figures figures) {
        int sign = figures.extraCost().signum();
        Double percent = figures.extraPercent();
        String extra = percent == null
                ? Decimals.text(figures.extraCost().abs())
                : Decimals.text(Decimals.of(Math.abs(percent))
                                .round(new MathContext(PERCENT_DIGITS + (Math.abs(percent) < 100 ? 0 : 2))))
                        + "%";
        return sign == 0 ? "the same cost" : extra + (sign > 0 ? " dearer" : " cheaper");
    }

    private void addSites(List<String> clauses, Plan plan, Plan best) {
        BitSet own = sites(plan);
        addNames(
                clauses,
                "does without ",
                firstSites.stream().filter(site -> !own.get(site)).mapToObj(this::site));
        addNames(
                clauses,
                "adds ",
                own.stream().filter(site -> !firstSites.get(site)).mapToObj(this::site));
        addNames(
                clauses,
                "builds ",
                own.stream()
                        .filter(site -> firstSites.get(site) && plan.sizeOf(site) != best.sizeOf(site))
                        .mapToObj(site -> site(site) + " as "
                                + network.concentrators()
                                        .get(site)
                                        .at(plan.sizeOf(site))
                                        .name()));
    }

    private static void addNames(List<String> clauses, String verb, Stream<String> all) {
        List<String> names = new ArrayList<>(all.toList());
        if (names.size() > SITES_NAMED + 1) {
            int others = names.size() - SITES_NAMED;
            names.subList(SITES_NAMED, names.size()).clear();
            names.add(others + " others");
        }
        if (!names.isEmpty()) {
            String last = names.remove(names.size() - 1);
            clauses.add(verb + (names.isEmpty() ? "" : String.join(", ", names) + " and ") + last);
        }
    }

    private static void addFigures(List<String> clauses, Figures own, Figures best) {
        if (own.moves() != best.moves()) {
            clauses.add("moves %s, not %s".formatted(count(own.moves(), "terminal"), best.moves()));
        }
        addChange(clauses, "leaves a demand of %s unserved, not %s", Figure.UNSERVED_DEMAND, own, best);
        addChange(clauses, "peaks at %s%%, not %s%%", Figure.PEAK_UTILISATION_PERCENT, own, best);
        addChange(clauses, "its longest link is %s, not %s", Figure.LONGEST_LINK, own, best);
    }

    /** With the fewest decimals, from one, that tell the two apart. */
    private static void addChange(List<String> clauses, String words, Figure figure, Figures own, Figures best) {
        for (int decimals = 1; decimals <= MOST_DECIMALS; decimals++) {
            BigDecimal now = figure.in(own).setScale(decimals, RoundingMode.HALF_UP);
            BigDecimal before = figure.in(best).setScale(decimals, RoundingMode.HALF_UP);
            if (now.compareTo(before) != 0) {
                clauses.add(words.formatted(Decimals.text(now), Decimals.text(before)));
                return;
            }
            // A planner reads a peak to a tenth of a percent.
            if (figure == Figure.PEAK_UTILISATION_PERCENT) {
                return;
            }
        }
    }

    /** Ways to say which terminals are homed otherwise, each by another example. */
    private List<String> rehomed(Plan plan, Plan best) {
        int[] differing = IntStream.range(0, plan.size())
                .filter(terminal -> plan.concentratorOf(terminal) != best.concentratorOf(terminal))
                .toArray();
        String others = differing.length == 1
                ? ""
                : " and homes " + count(differing.length - 1, "other terminal") + " differently";
        return Arrays.stream(differing)
                .limit(said.size() + 1L)
                .mapToObj(terminal -> {
                    String name = name(network.terminals().get(terminal));
                    int home = plan.concentratorOf(terminal);
                    return (home == Network.NONE ? "leaves out " + name : "puts " + name + " on " + site(home))
                            + others;
                })
                .toList();
    }

    private BitSet sites(Plan plan) {
        BitSet used = new BitSet();
        IntStream.range(0, network.concentrators().size())
                .filter(scenario::isRequired)
                .forEach(used::set);
        Stream.of(DecisionKind.HOME, DecisionKind.BACKUP, DecisionKind.PARENT)
                .flatMap(kind -> Stream.ofNullable(plan.choices(kind)))
                .flatMapToInt(Arrays::stream)
                .filter(site -> site != Network.NONE)
                .forEach(used::set);
        return used;
    }

    private String site(int concentrator) {
        return name(network.concentrators().get(concentrator));
    }

    private static String name(Site site) {
        return requireNonNullElse(site.name(), site.id());
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    private static String sentence(List<String> clauses, @Nullable String last) {
        String text = String.join("; ", clauses) + (last == null ? "" : "; " + last) + ".";
        return Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }
}
