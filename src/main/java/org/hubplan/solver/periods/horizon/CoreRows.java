package org.hubplan.solver.periods.horizon;

import java.util.stream.IntStream;
import org.hubplan.solver.limits.SideLimits;
import org.hubplan.solver.limits.SideRows;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.work.Effort;

/** Each period's side rows on the {@link CoreLinks}. A link has a column for each size of its site. */
public final class CoreRows {
    /** Per period. */
    public final SideRows[] of;

    /** Among the rows of all periods, a period's run from its entry up to the next period's. */
    public final int[] firstRow;

    private final CoreLinks core;
    private final int[] firstColumn;
    private final int[] firstOpening;

    CoreRows(CoreLinks core, Effort effort) {
        this.core = core;
        int periods = core.horizon.periods;
        of = new SideRows[periods];
        firstRow = new int[periods + 1];
        firstOpening = new int[periods];
        int[] columns = new int[core.links];
        for (int period = 0; period < periods; period++) {
            of[period] = build(period, columns, effort);
            firstRow[period + 1] = firstRow[period] + of[period].count;
        }
        firstColumn = count() == 0 ? new int[0] : columns;
    }

    public int count() {
        return firstRow[of.length];
    }

    /** @param option of the link's site; any, for a link that leaves its client unserved */
    public int linkColumn(int link, int option) {
        int site = core.site[link];
        return firstColumn[link] + (site == Timeline.UNSERVED ? 0 : option - core.horizon.firstOption[site]);
    }

    public int openingColumn(int period, int option) {
        return firstOpening[period] + option;
    }

    private SideRows build(int period, int[] columns, Effort effort) {
        Horizon horizon = core.horizon;
        AssignmentProblem problem = horizon.problem(period);
        SideLimits limits = problem.generousSideLimits();
        if (limits.isEmpty()) {
            return SideRows.NONE;
        }
        SideRows.Builder builder = new SideRows.Builder(limits);
        int column = 0;
        for (int link = core.first[horizon.firstClient[period]];
                link < core.first[horizon.firstClient[period + 1]];
                link++) {
            int site = core.site[link];
            int from = site == Timeline.UNSERVED ? problem.mapping().unserved() : horizon.firstOption[site];
            int to = site == Timeline.UNSERVED ? from + 1 : horizon.firstOption[site + 1];
            columns[link] = column;
            for (int option = from; option < to; option++, column++) {
                builder.addLink(core.client[link] - horizon.firstClient[period], option, core.demand[link]);
            }
            effort.spend(30L * (to - from));
        }
        firstOpening[period] = column;
        for (int option = 0; option < horizon.firstOption[horizon.sites]; option++) {
            builder.addOpening(option, false);
        }
        SideRows rows = builder.build(limits::bound);
        // Rows that only allow a site one size need no keeping: a cell has one option anyway.
        boolean matter = rows.openingCount >= 0
                || IntStream.range(0, rows.count).anyMatch(row -> rows.hasLinks[row] || rows.bound[row] <= 0);
        return matter ? rows : SideRows.NONE;
    }
}
