package org.hubplan.web.map;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Position;
import org.hubplan.web.page.Show;
import org.jspecify.annotations.Nullable;

/**
 * A plan as a still drawing that prints sharply and needs no script. Places are in a frame 800 wide.
 *
 * @param strokes the links and terminals of each colour, as SVG paths
 * @param moved the terminals that change concentrator, as a path of dots
 * @param unserved those without one, as a path of crosses
 * @param thinned whether terminals that lie close together share a dot and a link
 */
public record PaperMap(
        int height, List<Strokes> strokes, String moved, String unserved, List<Hub> hubs, boolean thinned) {
    private static final int WIDTH = 800;
    private static final int TALLEST = 560;
    private static final int MARGIN = 24;
    private static final int MOST_DOTS = 5000;
    private static final int THINNED_CELL = 8;
    private static final int MOST_LABELLED = 60;
    private static final int LETTER_WIDTH = 6;
    private static final int LINE_HEIGHT = 13;

    public record Strokes(int hue, String links, String dots) {}

    /** @param label null where there is no room for it */
    public record Hub(
            int x, int y, int hue, boolean inUse, @Nullable Label label) {}

    /** Its place is the left end of its baseline. */
    public record Label(int x, int y, String text) {
        private boolean meets(Label other) {
            return Math.abs(y - other.y) < LINE_HEIGHT && x < other.right() && other.x < right();
        }

        private int right() {
            return x + LETTER_WIDTH * text.length();
        }
    }

    private record Spot(int x, int y) {
        /** Some programs that show or print a PDF leave out a stroke of no length. */
        String dot() {
            return "M" + x + " " + y + "h.2";
        }

        String cross() {
            return "M" + x + " " + y + "m-4-4l8 8m0-8l-8 8";
        }
    }

    /** @param loads in the network's order */
    public static PaperMap of(Network network, Plan plan, List<Load> loads) {
        int terminals = network.terminals().size();
        List<@Nullable Spot> spots = project(network);
        List<@Nullable Spot> sites = spots.subList(terminals, spots.size());
        int cell = terminals > MOST_DOTS ? THINNED_CELL : 1;
        Map<Integer, StringBuilder> links = new TreeMap<>();
        Map<Integer, StringBuilder> dots = new TreeMap<>();
        Set<String> moved = new LinkedHashSet<>();
        Set<String> unserved = new LinkedHashSet<>();
        Set<List<Integer>> drawn = new HashSet<>();
        for (int terminal = 0; terminal < terminals; terminal++) {
            Spot exact = spots.get(terminal);
            if (exact == null) {
                continue;
            }
            Spot spot = new Spot(exact.x / cell * cell + cell / 2, exact.y / cell * cell + cell / 2);
            int home = plan.concentratorOf(terminal);
            if (home == Network.NONE) {
                unserved.add(spot.cross());
                continue;
            }
            if (network.current(terminal) != Network.NONE && network.current(terminal) != home) {
                moved.add(spot.dot());
            }
            if (drawn.add(List.of(spot.x, spot.y, cell == 1 ? home : 0))) {
                int hue = loads.get(home).hue();
                Spot hub = sites.get(home);
                dots.computeIfAbsent(hue, unused -> new StringBuilder()).append(spot.dot());
                links.computeIfAbsent(hue, unused -> new StringBuilder())
                        .append(hub == null ? "" : "M" + spot.x + " " + spot.y + "L" + hub.x + " " + hub.y);
            }
        }
        return new PaperMap(
                MARGIN
                        + spots.stream()
                                .filter(Objects::nonNull)
                                .mapToInt(Spot::y)
                                .max()
                                .orElse(0),
                dots.keySet().stream()
                        .map(hue -> new Strokes(hue, String.valueOf(links.get(hue)), String.valueOf(dots.get(hue))))
                        .toList(),
                String.join("", moved),
                String.join("", unserved),
                hubs(sites, loads),
                cell > 1);
    }

    private static List<Hub> hubs(List<@Nullable Spot> sites, List<Load> loads) {
        boolean areFew = sites.size() <= MOST_LABELLED;
        boolean labels = loads.stream().filter(Load::inUse).count() <= MOST_LABELLED;
        List<Label> placed = new ArrayList<>();
        Map<Spot, Hub> hubs = new LinkedHashMap<>();
        for (int site = 0; site < sites.size(); site++) {
            Spot spot = sites.get(site);
            Load load = loads.get(site);
            if (spot != null && (load.inUse() || areFew)) {
                Label label = labels && load.inUse() ? place(Show.site(load.site()), spot, placed) : null;
                hubs.merge(
                        spot,
                        new Hub(spot.x, spot.y, load.hue(), load.inUse(), label),
                        (first, second) -> first.inUse() ? first : second);
            }
        }
        return List.copyOf(hubs.values());
    }

    /** Above the site or below it, wherever no other label is. */
    private static @Nullable Label place(String text, Spot spot, List<Label> placed) {
        int width = LETTER_WIDTH * text.length();
        int x = Math.max(0, Math.min(WIDTH - width, spot.x - width / 2));
        Optional<Label> free = Stream.of(new Label(x, spot.y - 10, text), new Label(x, spot.y + 18, text))
                .filter(label -> placed.stream().noneMatch(label::meets))
                .findFirst();
        free.ifPresent(placed::add);
        return free.orElse(null);
    }

    /** The terminals, then the concentrators, with north up and one scale in both directions. */
    private static List<@Nullable Spot> project(Network network) {
        MapPoints points = new MapPoints(network);
        List<@Nullable Position> places = new ArrayList<>();
        network.terminals().forEach(site -> places.add(points.of(site.position())));
        network.concentrators().forEach(site -> places.add(points.of(site.position())));
        DoubleSummaryStatistics north = range(places, Position::y);
        ToDoubleFunction<Position> eastOf = points.areGeographic() ? easting(places, north) : Position::x;
        DoubleSummaryStatistics east = range(places, eastOf);
        double unit = Math.max(
                Double.MIN_NORMAL,
                Math.max(spread(east) / (WIDTH - 2 * MARGIN), spread(north) / (TALLEST - 2 * MARGIN)));
        double left = (WIDTH - spread(east) / unit) / 2;
        List<@Nullable Spot> spots = new ArrayList<>();
        places.forEach(place -> spots.add(
                place == null
                        ? null
                        : new Spot((int) Math.round(left + (eastOf.applyAsDouble(place) - east.getMin()) / unit), (int)
                                Math.round(MARGIN + (north.getMax() - place.y()) / unit))));
        return spots;
    }

    /** Degrees of longitude at their length in the middle of the map, which may lie across the date line. */
    private static ToDoubleFunction<Position> easting(List<@Nullable Position> places, DoubleSummaryStatistics north) {
        ToDoubleFunction<Position> wrapped = place -> (place.x() + 360) % 360;
        ToDoubleFunction<Position> longitude =
                spread(range(places, wrapped)) < spread(range(places, Position::x)) ? wrapped : Position::x;
        double shrink = Math.cos(Math.toRadians((north.getMin() + north.getMax()) / 2));
        return place -> shrink * longitude.applyAsDouble(place);
    }

    private static DoubleSummaryStatistics range(List<@Nullable Position> places, ToDoubleFunction<Position> part) {
        return places.stream().filter(Objects::nonNull).mapToDouble(part).summaryStatistics();
    }

    private static double spread(DoubleSummaryStatistics range) {
        return range.getMax() - range.getMin();
    }
}
