package org.hubplan.formats.imports;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.hubplan.model.Limits;

/** Both ends of a link in one cell, as in "Elm - North". A name may hold the joint too, so each place is tried. */
record JoinedEnds(SiteLookup first, SiteLookup second) {
    private static final Pattern JOINT = Pattern.compile("\\s*(?:<?-+>|[-\u2013\u2014\u2192>/|_:])\\s*|\\s+to\\s+");
    private static final int ROWS_JUDGED = 200;

    /** The order in which more of the column's cells name sites. */
    static JoinedEnds in(HeadedTable table, int column, SiteLookup terminals, SiteLookup concentrators) {
        JoinedEnds forward = new JoinedEnds(terminals, concentrators);
        JoinedEnds backward = new JoinedEnds(concentrators, terminals);
        return backward.links(table, column) > forward.links(table, column) ? backward : forward;
    }

    /** Whether most of the column's cells name two sites, and show which is the terminal. */
    static boolean standIn(HeadedTable table, int column, SiteLookup terminals, SiteLookup concentrators) {
        long forward = new JoinedEnds(terminals, concentrators).links(table, column);
        long backward = new JoinedEnds(concentrators, terminals).links(table, column);
        return 2 * Math.max(forward, backward) > Math.min(ROWS_JUDGED, table.sample.size())
                && (forward != backward || table.options.preparation.candidates());
    }

    private long links(HeadedTable table, int column) {
        return table.sample.stream()
                .limit(ROWS_JUDGED)
                .filter(row -> known(split(row.text(column))) == 2)
                .count();
    }

    /** The part of the cell that names one of these sites. */
    String end(String text, SiteLookup sites) {
        return split(text).get(sites == first ? 0 : 1);
    }

    private List<String> split(String text) {
        return JOINT.matcher(text.length() > 2 * Limits.NAME_LENGTH ? "" : text)
                .results()
                .map(joint -> List.of(text.substring(0, joint.start()), text.substring(joint.end())))
                .max(Comparator.comparingInt(this::known))
                .orElse(List.of(text, ""));
    }

    private int known(List<String> ends) {
        return (first.knows(ends.get(0)) ? 1 : 0) + (second.knows(ends.get(1)) ? 1 : 0);
    }
}
