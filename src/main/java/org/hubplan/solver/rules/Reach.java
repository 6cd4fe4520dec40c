package org.hubplan.solver.rules;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hubplan.model.Network;
import org.hubplan.solver.reduction.LinkRules;
import org.hubplan.solver.reduction.LinkSearch;
import org.hubplan.solver.reduction.Mapping;
import org.hubplan.solver.reduction.ReducedScenario;

/**
 * The sites that a problem's terminals can use: those to which the rules leave a link, and whose largest size holds the
 * terminal's main demand. A caller hides the sites that it does not want found. For one thread.
 */
final class Reach {
    private final ReducedScenario problem;
    private final Mapping mapping;
    private final LinkSearch search;

    /** Per site: the problem's concentrator that stands for it, and the most that fits there. */
    private final int[] largest;

    private final long[] room;

    Reach(ReducedScenario problem) {
        this(problem, false);
    }

    private Reach(ReducedScenario problem, boolean anyDemand) {
        this.problem = problem;
        mapping = problem.mapping();
        search = problem.newLinkSearch();
        LinkRules rules = new LinkRules(problem.scenario());
        largest = new int[problem.scenario().network().concentrators().size()];
        room = new long[largest.length];
        for (int concentrator = 0; concentrator < problem.concentrators(); concentrator++) {
            search.setRoom(concentrator, -1);
        }
        for (int site = 0; site < largest.length; site++) {
            largest[site] = largestSize(problem, site);
            long capacity = anyDemand ? Long.MAX_VALUE : problem.generousCapacity(largest[site]);
            room[site] = rules.mayHaveLinks(site) ? capacity : -1;
            show(site, true);
        }
    }

    static Reach ignoringCapacity(ReducedScenario problem) {
        return new Reach(problem, true);
    }

    /** The problem's concentrator for the site at its largest main capacity. */
    static int largestSize(ReducedScenario problem, int site) {
        Mapping mapping = problem.mapping();
        int largest = mapping.firstOfSite(site);
        for (int size = largest + 1; size < mapping.firstOfSite(site + 1); size++) {
            largest = problem.generousCapacity(size) > problem.generousCapacity(largest) ? size : largest;
        }
        return largest;
    }

    /** Whether it is a home or backup that no plan may leave out. */
    static boolean mustBeServed(ReducedScenario problem, int terminal) {
        Mapping mapping = problem.mapping();
        return mapping.memberCount(terminal) > 0
                && (mapping.unserved() == Network.NONE
                        || problem.cost(terminal, mapping.unserved()) == ReducedScenario.NO_LINK);
    }

    static IntStream allThatMustBeServed(ReducedScenario problem) {
        return IntStream.range(0, problem.terminals()).filter(terminal -> mustBeServed(problem, terminal));
    }

    /** The site that a pin on any of its members gives a home, or {@link Network#NONE}. */
    static int pin(ReducedScenario problem, int terminal) {
        Mapping mapping = problem.mapping();
        for (int index = 0; index < mapping.weight(terminal); index++) {
            int pin = problem.scenario().pin(mapping.member(terminal, index));
            if (pin != Network.NONE) {
                return pin;
            }
        }
        return Network.NONE;
    }

    /** Whether the network and the rules leave this link, whatever its demand. */
    static boolean hasLink(ReducedScenario problem, int terminal, int site) {
        return problem.cost(terminal, problem.mapping().firstOfSite(site)) != ReducedScenario.NO_LINK;
    }

    int sites() {
        return largest.length;
    }

    /** Whether every terminal can use every site that any can. */
    boolean isTheSameForAll() {
        long largestDemand = allThatMustBeServed(problem)
                .mapToLong(problem::leastDemand)
                .max()
                .orElse(0);
        return problem.scenario().network().links() == null
                && new LinkRules(problem.scenario()).treatsTerminalsAlike()
                && Arrays.stream(room).allMatch(most -> most <= 0 || most >= largestDemand);
    }

    /** Finds up to this many of the sites that are shown, cheapest first, and returns how many. */
    int cheapest(int terminal, int count) {
        return search.cheapest(terminal, count);
    }

    /** Of the last search. */
    int site(int rank) {
        return mapping.site(search.concentrator(rank));
    }

    void show(int site, boolean shown) {
        search.setRoom(largest[site], shown ? room[site] : -1);
    }

    void showOnly(IntPredicate shown) {
        for (int site = 0; site < largest.length; site++) {
            show(site, shown.test(site));
        }
    }
}
