package org.hubplan.web.map;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hubplan.model.Cabling;
import org.hubplan.model.Checker;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.PlanLinks;
import org.hubplan.model.result.DugStretch;
import org.hubplan.web.map.PaperFrame.Spot;
import org.hubplan.web.page.Show;
import org.jspecify.annotations.Nullable;

/**
 * A plan as a still drawing that prints sharply and needs no script. Places are in a frame 800 wide.
 *
 * @param strokes the links and terminals of each colour, as SVG paths
 * @param moved the terminals that change concentrator, as a path of dots
 * @param unserved those without one, as a path of crosses
 * @param thinned whether terminals that lie close together share a dot and a link
 * @param trenches paths by the width of their stroke. They stand for the links that lie in them
 */
public record PaperMap(
        int height,
        List<Strokes> strokes,
        String moved,
        String unserved,
        List<Hub> hubs,
        boolean thinned,
        Map<Integer, String> trenches,
        String uplinks) {
    private static final int NARROWEST_TRENCH = 2;
    private static final int WIDEST_TRENCH = 9;
    private static final int MOST_DOTS = 5000;
    private static final int THINNED_CELL = 8;
    private static final int MOST_LABELLED = 60;
    private static final int LETTER_WIDTH = 6;
    private static final int LINE_HEIGHT = 13;

    public record Strokes(int hue, String links, String dots) {}

    /** @param label null where there is no room for it */
    public record Hub(
            int x,
            int y,
            int hue,
            boolean inUse,
            boolean isHigher,
            @Nullable Label label) {}

    /** Its place is the left end of its baseline. */
    public record Label(int x, int y, String text) {
        private boolean meets(Label other) {
            return Math.abs(y - other.y) < LINE_HEIGHT && x < other.right() && other.x < right();
        }

        private int right() {
            return x + LETTER_WIDTH * text.length();
        }
    }

    /** @param loads in the network's order */
    public static PaperMap of(Stage stage, List<Load> loads) {
        Network network = stage.scenario().network();
        Plan plan = stage.plan();
        PlanLinks priced = new Checker(stage.scenario()).linksOf(plan, 0);
        List<DugStretch> dug = DugStretch.all(network, priced);
        PaperFrame frame = new PaperFrame(network, dug.stream().flatMap(stretch -> stretch.points().stream()));
        int terminals = network.terminals().size();
        List<@Nullable Spot> sites = new ArrayList<>();
        network.concentrators().forEach(site -> sites.add(frame.of(site.position())));
        int cell = terminals > MOST_DOTS ? THINNED_CELL : 1;
        Map<Integer, StringBuilder> links = new TreeMap<>();
        Map<Integer, StringBuilder> dots = new TreeMap<>();
        Set<String> moved = new LinkedHashSet<>();
        Set<String> unserved = new LinkedHashSet<>();
        Set<List<Integer>> drawn = new HashSet<>();
        for (int terminal = 0; terminal < terminals; terminal++) {
            Spot exact = frame.of(network.terminals().get(terminal).position());
            if (exact == null) {
                continue;
            }
            Spot spot = new Spot(exact.x() / cell * cell + cell / 2, exact.y() / cell * cell + cell / 2);
            int home = plan.concentratorOf(terminal);
            if (home == Network.NONE) {
                unserved.add(cross(spot));
                continue;
            }
            if (network.current(terminal) != Network.NONE && network.current(terminal) != home) {
                moved.add(dot(spot));
            }
            if (drawn.add(List.of(spot.x(), spot.y(), cell == 1 ? home : 0))) {
                int hue = loads.get(home).hue();
                Spot hub = sites.get(home);
                dots.computeIfAbsent(hue, unused -> new StringBuilder()).append(dot(spot));
                links.computeIfAbsent(hue, unused -> new StringBuilder())
                        .append(hub == null || network.hasTrenches() ? "" : "M" + spot + "L" + hub);
            }
        }
        return new PaperMap(
                frame.height(),
                dots.keySet().stream()
                        .map(hue -> new Strokes(hue, String.valueOf(links.get(hue)), String.valueOf(dots.get(hue))))
                        .toList(),
                String.join("", moved),
                String.join("", unserved),
                hubs(sites, loads),
                cell > 1,
                trenches(dug, frame),
                uplinks(network, plan, priced.cabling(), frame));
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
                        new Hub(
                                spot.x(),
                                spot.y(),
                                load.hue(),
                                load.inUse(),
                                load.site().tier() > 1,
                                label),
                        (first, second) -> first.inUse() && !(second.inUse() && second.isHigher()) ? first : second);
            }
        }
        return List.copyOf(hubs.values());
    }

    /** Above the site or below it, wherever no other label is. */
    private static @Nullable Label place(String text, Spot spot, List<Label> placed) {
        int width = LETTER_WIDTH * text.length();
        int x = Math.max(0, Math.min(PaperFrame.WIDTH - width, spot.x() - width / 2));
        Optional<Label> free = Stream.of(new Label(x, spot.y() - 10, text), new Label(x, spot.y() + 18, text))
                .filter(label -> placed.stream().noneMatch(label::meets))
                .findFirst();
        free.ifPresent(placed::add);
        return free.orElse(null);
    }

    /** By the width of their stroke, which grows with the demand that they carry. */
    private static Map<Integer, String> trenches(List<DugStretch> dug, PaperFrame frame) {
        BigDecimal most = dug.stream().map(DugStretch::demandCut).reduce(BigDecimal.ZERO, BigDecimal::max);
        return dug.stream()
                .collect(Collectors.groupingBy(
                        stretch -> NARROWEST_TRENCH
                                + (int) Math.round((WIDEST_TRENCH - NARROWEST_TRENCH)
                                        * Math.sqrt(Show.share(stretch.demandCut(), most) / 100)),
                        TreeMap::new,
                        Collectors.mapping(stretch -> frame.path(stretch.points()), Collectors.joining())));
    }

    private static String uplinks(Network network, Plan plan, @Nullable Cabling cabling, PaperFrame frame) {
        StringBuilder path = new StringBuilder();
        if (cabling != null) {
            cabling.forEachCourse(network, (course, site) -> path.append(site < plan.size() ? "" : frame.path(course)));
            return path.toString();
        }
        List<Concentrator> sites = network.concentrators();
        for (int site = 0; site < sites.size(); site++) {
            if (plan.parentOf(site) != Network.NONE) {
                path.append(frame.path(Stream.of(site, plan.parentOf(site))
                        .flatMap(end -> Stream.ofNullable(sites.get(end).position()))
                        .toList()));
            }
        }
        return path.toString();
    }

    /** Some programs that show or print a PDF leave out a stroke of no length. */
    private static String dot(Spot spot) {
        return "M" + spot + "h.2";
    }

    private static String cross(Spot spot) {
        return "M" + spot + "m-4-4l8 8m0-8l-8 8";
    }
}
