package org.hubplan.solver.bound;

import java.util.Arrays;
import org.hubplan.solver.limits.SideRows;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/** The side rows of a {@link Remainder}: which links they rule out, and what is left of them for the free terminals. */
final class ResidualRows {
    final SideRows rows;

    /** Per row: its bound, less the settled links and the concentrators that are sure to be open. */
    final long[] residual;

    /** The rows that some choice still affects. */
    final int[] live;

    int liveCount;

    /** Per concentrator: it has no link left, so it cannot be in use. */
    final boolean[] barred;

    private final Remainder remainder;
    private final LinkGraph graph;

    /** Per row: its bound, less the settled links. */
    private final long[] afterSettled;

    /** Per row: the most that its sum may still grow, if every negative term that is still possible comes about. */
    private final long[] slack;

    private final boolean[] isLive;
    private final boolean[] mayOpen;

    ResidualRows(Remainder remainder) {
        this.remainder = remainder;
        graph = remainder.graph;
        rows = graph.rows();
        residual = new long[rows.count];
        afterSettled = new long[rows.count];
        slack = new long[rows.count];
        live = new int[rows.count];
        isLive = new boolean[rows.count];
        barred = new boolean[graph.concentrators];
        mayOpen = new boolean[graph.concentrators];
    }

    void reset() {
        System.arraycopy(rows.bound, 0, afterSettled, 0, rows.count);
    }

    /** @param links those of the terminals that are not settled */
    void measureSlack(Domain domain, int[] links, int linkCount, Effort effort) {
        if (rows.count == 0) {
            return;
        }
        System.arraycopy(afterSettled, 0, slack, 0, rows.count);
        for (int index = 0; index < linkCount; index++) {
            addNegativeTerms(links[index]);
        }
        for (int concentrator = 0; concentrator < graph.concentrators; concentrator++) {
            if (domain.isOpened(concentrator)) {
                rows.addTo(slack, graph.links + concentrator, -1);
            } else {
                addNegativeTerms(graph.links + concentrator);
            }
        }
        for (int concentrator = 0; concentrator < graph.concentrators; concentrator++) {
            mayOpen[concentrator] = rows.fits(graph.links + concentrator, slack);
        }
        effort.spend(10L * (linkCount + graph.concentrators) + 2L * rows.count);
    }

    boolean allows(int link, Domain domain) {
        int concentrator = graph.concentrator[link];
        return rows.count == 0 || (rows.fits(link, slack) && (domain.isOpened(concentrator) || mayOpen[concentrator]));
    }

    /** Before the domain opens the link's concentrator. */
    void settle(int link, Domain domain) {
        if (rows.count > 0) {
            rows.addTo(afterSettled, link, -1);
            takePositiveTerms(link);
            if (!domain.isOpened(graph.concentrator[link])) {
                takePositiveTerms(graph.links + graph.concentrator[link]);
            }
        }
    }

    boolean canHold() {
        for (long left : slack) {
            if (left < 0) {
                return false;
            }
        }
        return true;
    }

    long[] slack() {
        return slack.clone();
    }

    boolean discourages(int concentrator) {
        return rows.count > 0 && rows.hasPositiveTerm(graph.links + concentrator);
    }

    /** @param complete whether the remainder has all links, or only stands in for a problem with more */
    void layOut(Domain domain, boolean complete, Effort effort) {
        if (rows.count == 0) {
            return;
        }
        System.arraycopy(afterSettled, 0, residual, 0, rows.count);
        Arrays.fill(isLive, false);
        liveCount = 0;
        for (int item = 0; item < remainder.itemCount(); item++) {
            markLive(remainder.itemLink[item]);
        }
        for (int site = 0; site < graph.concentrators; site++) {
            barred[site] =
                    complete && !domain.isOpened(site) && remainder.firstItem[site] == remainder.firstItem[site + 1];
            if (!remainder.undecided[site]) {
                rows.addTo(residual, graph.links + site, -1);
            } else if (!barred[site]) {
                markLive(graph.links + site);
            }
        }
        effort.spend(6L * (remainder.itemCount() + graph.concentrators) + rows.count / 2);
    }

    private void markLive(int column) {
        for (int term = rows.firstTerm[column]; term < rows.firstTerm[column + 1]; term++) {
            if (!isLive[rows.row[term]]) {
                isLive[rows.row[term]] = true;
                live[liveCount++] = rows.row[term];
            }
        }
    }

    private void addNegativeTerms(int column) {
        for (int term = rows.firstTerm[column]; term < rows.firstTerm[column + 1]; term++) {
            slack[rows.row[term]] -= Math.min(0, rows.coefficient[term]);
        }
    }

    private void takePositiveTerms(int column) {
        for (int term = rows.firstTerm[column]; term < rows.firstTerm[column + 1]; term++) {
            slack[rows.row[term]] -= Math.max(0, rows.coefficient[term]);
        }
    }
}
