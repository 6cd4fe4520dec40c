package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.cells.Cells;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.text.Room;
import org.hubplan.model.Limits;
import org.jspecify.annotations.Nullable;

/**
 * The values by which a table may name the sites of another.
 *
 * @param sets one for each column that may name sites, and for the row that may head a matrix
 */
record References(List<Set<String>> sets) {
    private static final int COLUMNS_TRIED = 12;
    private static final int BYTES_PER_VALUE = 100;

    /** How well the values of one column of sites match. */
    final class Match {
        final int column;
        private final List<Set<String>> found = new ArrayList<>();
        boolean repeats;
        int sites;

        private Match(int column) {
            this.column = column;
            sets.forEach(unused -> found.add(new HashSet<>()));
        }

        private void add(String text) {
            sites++;
            String key = SiteLookup.loosely(text);
            for (int set = 0; set < sets.size(); set++) {
                repeats |= sets.get(set).contains(key) && !found.get(set).add(key);
            }
        }

        Stream<Integer> covered() {
            return IntStream.range(0, sets.size())
                    .filter(set -> !found.get(set).isEmpty() && found.get(set).equals(sets.get(set)))
                    .boxed();
        }

        /** Sites numbered from 1 match a few of any other numbers, but not most of them. */
        int score() {
            return IntStream.range(0, sets.size())
                    .map(set -> found.get(set).size()
                            * (2 * found.get(set).size() >= sets.get(set).size() ? 2 : 1))
                    .max()
                    .orElse(0);
        }
    }

    /** @param whole whether to go on below the sample */
    static References inLinks(HeadedTable links, boolean whole, Room room) throws IOException {
        int[] columns = IntStream.range(
                        0, links.sample.stream().mapToInt(Row::size).max().orElse(0))
                .filter(column -> column == 0 || !LinkEnds.isMeasure(links.header.name(column)))
                .limit(COLUMNS_TRIED)
                .toArray();
        List<Set<String>> sets = new ArrayList<>();
        IntStream.of(columns).forEach(unused -> sets.add(new HashSet<>()));
        int[] rows = {0};
        links.survey(row -> {
            for (int at = 0; at < columns.length && row.filled() > 1; at++) {
                String text = row.text(columns[at]);
                if (mayBeId(text) && sets.get(at).size() < Limits.CONCENTRATORS) {
                    sets.get(at).add(SiteLookup.loosely(text));
                }
            }
            return whole || ++rows[0] < links.sample.size();
        });
        Row top = Header.firstWide(links.source.head(Header.ROWS_SEARCHED));
        sets.add(loosely(top.texts().stream().skip(1)));
        room.addBytes(
                "links", BYTES_PER_VALUE * sets.stream().mapToLong(Set::size).sum());
        return new References(sets);
    }

    static References in(List<String> cells) {
        return new References(List.of(loosely(cells.stream())));
    }

    private static Set<String> loosely(Stream<String> texts) {
        return texts.filter(text -> !text.isEmpty()).map(SiteLookup::loosely).collect(Collectors.toSet());
    }

    /** Not the costs of a matrix; ids with a point, such as census tracts, have at most two digits after it. */
    private static boolean mayBeId(String text) {
        int point = text.lastIndexOf('.');
        return !text.isEmpty()
                && text.length() <= Limits.ID_LENGTH
                && !(point >= 0 && text.length() - point > 3 && Cells.isNumber(text));
    }

    /** {@link Header#NO_COLUMN} stands for the ids that sites get by their place. */
    List<Match> match(HeadedTable sites, List<Integer> columns) throws IOException {
        List<Match> matches = columns.stream().map(column -> new Match(column)).toList();
        int[] place = {0};
        sites.survey(row -> {
            String byPlace = sites.kind.idAt(place[0]++);
            matches.forEach(match -> match.add(match.column == Header.NO_COLUMN ? byPlace : row.text(match.column)));
            return place[0] <= Limits.TERMINALS;
        });
        return matches;
    }

    /** Programs name sites by their row, from 0 or from 1. That is believed only if a set has just those numbers. */
    @Nullable
    Integer firstRowNumber(int sites) {
        List<Integer> starts = Stream.of(0, 1)
                .filter(first -> sets.stream()
                        .anyMatch(set -> set.size() == sites
                                && IntStream.range(first, first + sites)
                                        .mapToObj(String::valueOf)
                                        .allMatch(set::contains)))
                .toList();
        return starts.size() == 1 ? starts.get(0) : null;
    }
}
