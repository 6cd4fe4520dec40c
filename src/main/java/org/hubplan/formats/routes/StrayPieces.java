package org.hubplan.formats.routes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.hubplan.formats.routes.LineIndex.Hit;
import org.hubplan.model.Position;
import org.hubplan.model.RouteLayer;

/**
 * Takes out of a layer the pieces that would strand the sites beside them: a path in a yard, or a street that the
 * layer's border has cut off. Those sites then join the nearest line that leads somewhere.
 */
public final class StrayPieces {
    /** In metres: how much further the sites of a piece may have to go to a better one. Beyond that, it is a town. */
    private static final double YARD_METRES = 50;

    /** Likewise where the piece has only one kind of site, and the other piece is far longer. */
    private static final double OUTSKIRTS_METRES = 500;

    private static final double FAR_LONGER = 4;

    /** More than any two points of a layer are apart. */
    private static final double ANYWHERE = 1e18;

    private final LineIndex index;
    private final Piece[] pieceOf;
    private final boolean needsConcentrators;
    private final List<Visitor> visitors = new ArrayList<>();

    /** @param first its nearest line of all */
    private record Visitor(Position position, boolean isTerminal, Hit first) {}

    private final class Piece {
        final List<Visitor> sites = new ArrayList<>();
        double metres;
        boolean hasTerminal;
        boolean hasConcentrator;
        boolean stray;

        void take(Visitor site) {
            sites.add(site);
            hasTerminal |= site.isTerminal;
            hasConcentrator |= !site.isTerminal;
        }

        boolean leadsSomewhere() {
            return hasTerminal && (hasConcentrator || !needsConcentrators);
        }

        boolean dwarfs(Piece other) {
            return !stray && metres >= FAR_LONGER * other.metres;
        }

        /** Whether the sites of that piece would be better off on this one. */
        boolean outranks(Piece other) {
            boolean rival = !stray && this != other && !other.dwarfs(this) && !other.leadsSomewhere();
            return dwarfs(other) || (rival && (leadsSomewhere() || BY_WEIGHT.compare(this, other) >= 0));
        }
    }

    private static final Comparator<Piece> BY_WEIGHT =
            Comparator.<Piece>comparingInt(piece -> piece.sites.size()).thenComparingDouble(piece -> piece.metres);

    /** @param concentrators those at which ways end; none where any terminal can have one beside it */
    public StrayPieces(RouteLayer layer, Scale scale, List<Position> terminals, List<Position> concentrators) {
        index = new LineIndex(layer, scale);
        needsConcentrators = !concentrators.isEmpty();
        int[] leader = index.pieces();
        pieceOf = new Piece[layer.lines()];
        for (int line = 0; line < layer.lines(); line++) {
            if (pieceOf[leader[line]] == null) {
                pieceOf[leader[line]] = new Piece();
            }
            pieceOf[line] = pieceOf[leader[line]];
            for (int corner = layer.first(line) + 1; corner < layer.end(line); corner++) {
                pieceOf[line].metres += index.metres(index.position(corner - 1), index.position(corner));
            }
        }
        if (Arrays.stream(leader).allMatch(piece -> piece == leader[0])) {
            return;
        }
        terminals.forEach(site -> visit(site, true));
        concentrators.forEach(site -> visit(site, false));
        Deque<Piece> waiting = visitors.stream()
                .map(site -> pieceOf[site.first.line()])
                .distinct()
                .sorted(BY_WEIGHT)
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (!waiting.isEmpty()) {
            dissolveIfStray(waiting.remove(), waiting);
        }
    }

    /** How many sites join another line than their nearest. */
    public long sitesMoved() {
        return visitors.stream()
                .filter(site -> pieceOf[site.first.line()].stray)
                .count();
    }

    public RouteLayer rest() {
        RouteLayer layer = index.layer;
        return sitesMoved() == 0 ? layer : layer.only(line -> !pieceOf[line].stray);
    }

    /** Whether closing gaps of so many metres would connect sites that are now apart, or spare some a long way round. */
    public boolean areJoinedBy(double gap, Scale scale) {
        List<Visitor> affected = visitors.stream()
                .filter(site -> !pieceOf[site.first.line()].stray
                        || index.nearest(site.first.metres() + YARD_METRES, site.position, line -> !pieceOf[line].stray)
                                == null)
                .toList();
        long apart = affected.stream()
                .map(site -> pieceOf[site.first.line()])
                .distinct()
                .count();
        if (apart < 2) {
            return false;
        }
        int[] mended = new LineIndex(new LooseEnds(index.layer, scale, gap).mended(), scale).pieces();
        return affected.stream()
                        .map(site -> mended[site.first.line()])
                        .distinct()
                        .count()
                < apart;
    }

    private void visit(Position site, boolean isTerminal) {
        Hit first = Objects.requireNonNull(index.nearest(ANYWHERE, site, line -> pieceOf[line].metres > 0));
        Visitor visitor = new Visitor(site, isTerminal, first);
        visitors.add(visitor);
        pieceOf[first.line()].take(visitor);
    }

    private void dissolveIfStray(Piece piece, Deque<Piece> waiting) {
        if (piece.stray) {
            return;
        }
        List<Hit> refuges = new ArrayList<>();
        for (Visitor site : piece.sites) {
            double leg = site.first.metres();
            Hit refuge = index.nearest(leg + YARD_METRES, site.position, line -> pieceOf[line].outranks(piece));
            if (refuge == null && !piece.leadsSomewhere()) {
                refuge = index.nearest(leg + OUTSKIRTS_METRES, site.position, line -> pieceOf[line].dwarfs(piece));
            }
            if (refuge == null) {
                return;
            }
            refuges.add(refuge);
        }
        piece.stray = true;
        for (int site = 0; site < refuges.size(); site++) {
            Visitor visitor = piece.sites.get(site);
            Piece refuge = pieceOf[refuges.get(site).line()];
            if (refuge.sites.isEmpty()) {
                waiting.add(refuge);
            }
            refuge.take(visitor);
        }
        // A site joins the nearest line that is left, so the empty pieces on its way there go too.
        for (int site = 0; site < refuges.size(); site++) {
            index.within(
                            refuges.get(site).metres(),
                            piece.sites.get(site).position,
                            line -> pieceOf[line].sites.isEmpty())
                    .forEach(hit -> pieceOf[hit.line()].stray = true);
        }
    }
}
