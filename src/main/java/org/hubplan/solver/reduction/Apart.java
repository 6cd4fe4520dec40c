package org.hubplan.solver.reduction;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hubplan.solver.limits.SideLimit;
import org.hubplan.solver.limits.Terms;

/** A row for each group and concentrator: at most one of the group has its home there. */
final class Apart implements SideLimit {
    private final Mapping mapping;

    /** Per home: its groups, each with the number of its members that are in it. */
    private final Map<Integer, Map<Integer, Integer>> groupsOf = new HashMap<>();

    Apart(List<int[]> groups, Mapping mapping) {
        this.mapping = mapping;
        for (int group = 0; group < groups.size(); group++) {
            for (int member : groups.get(group)) {
                groupsOf.computeIfAbsent(mapping.homeOf(member), home -> new TreeMap<>())
                        .merge(group, 1, Integer::sum);
            }
        }
    }

    @Override
    public long bound() {
        return 1;
    }

    @Override
    public void addLinkTerms(int terminal, int concentrator, long demand, Terms terms) {
        Map<Integer, Integer> groups = groupsOf.get(terminal);

        if (groups != null && concentrator != mapping.unserved()) {
            groups.forEach(
                    (group, members) -> terms.add((long) group * mapping.concentrators() + concentrator, members));
        }
    }

    @Override
    public boolean isOfOneConcentrator(long row) {
        return true;
    }
}
