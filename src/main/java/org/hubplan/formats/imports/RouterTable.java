package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.tables.Table;
import org.hubplan.formats.text.Room;
import org.hubplan.formats.text.TextFile;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Decimals;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Metric;
import org.hubplan.model.Position;
import org.hubplan.model.Reading;
import org.jspecify.annotations.Nullable;

/**
 * A router's table as a list of links. It has no ids: its sources and destinations are the sites in the order of their
 * tables, unless the places that it lists show otherwise. Read by itself, it calls them T1 and C1 onwards.
 */
final class RouterTable implements Table {
    static final int SOURCE = 0;
    static final int DESTINATION = 1;

    /** About a second of matching sites to places; a larger table must be in order. */
    private static final long MOST_COMPARISONS = 500_000_000;

    /** Sites, and for each the row or column of the table that is its own. */
    private record Axis(List<String> ids, int[] places) {
        static Axis inOrder(List<String> ids, int first) {
            return new Axis(ids, IntStream.range(first, first + ids.size()).toArray());
        }
    }

    /** @param sourceEnd the end of the links that the sources are */
    record Matched(Table table, Field sourceEnd) {}

    private record Way(Field sourceEnd, Axis sources, Axis destinations, double kilometresOff) {}

    private final TextFile text;
    private final RouterReply reply;

    RouterTable(TextFile text, Room room) throws IOException {
        this.text = text;
        this.reply = new RouterReply(text, room);
    }

    @Override
    public Origin origin() {
        return new Origin(text.file().name(), null, "json", text.charset().name(), null);
    }

    @Override
    public void read(Predicate<Row> visitor) {
        show(numbered("T", reply.rows()), numbered("C", reply.columns()), visitor);
    }

    private static Axis numbered(String prefix, int count) {
        return Axis.inOrder(
                IntStream.rangeClosed(1, count)
                        .mapToObj(place -> prefix + place)
                        .toList(),
                0);
    }

    private void show(Axis sources, Axis destinations, Predicate<Row> visitor) {
        List<String> header = new ArrayList<>(List.of("source", "destination"));
        for (String measure : reply.matrices.keySet()) {
            String unit = measure.equals("durations") ? "s" : measure.equals("distances") ? reply.lengthUnit : "";
            header.add(unit.isEmpty() ? measure : measure + " (" + unit + ")");
        }
        boolean more = visitor.test(Row.of(0, header));
        int number = 0;
        for (int from = 0; more && from < sources.ids().size(); from++) {
            for (int to = 0; more && to < destinations.ids().size(); to++) {
                String[] texts = new String[header.size()];
                double[] numbers = {Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN};
                texts[SOURCE] = sources.ids().get(from);
                texts[DESTINATION] = destinations.ids().get(to);
                int column = DESTINATION;
                for (List<double[]> matrix : reply.matrices.values()) {
                    numbers[++column] =
                            matrix.get(sources.places()[from])[destinations.places()[to]];
                    texts[column] = Double.isFinite(numbers[column]) ? Decimals.text(numbers[column]) : "null";
                }
                more = visitor.test(Row.of(++number, texts, numbers));
            }
        }
    }

    /** @param alone whether this table is all that names the sites, so that its sources are the terminals */
    Matched match(SiteLookup terminals, SiteLookup concentrators, boolean alone, ImportOptions options, Notes notes) {
        Field chosen = sourceEndIn(options.columns(TableKind.LINKS));
        Field told = chosen == null && (alone || options.preparation.candidates()) ? Field.TERMINAL : chosen;
        List<Way> byOrder = new ArrayList<>();
        List<Way> byPlace = new ArrayList<>();
        for (Field end : told == null ? List.of(Field.TERMINAL, Field.CONCENTRATOR) : List.of(told)) {
            SiteLookup from = end == Field.TERMINAL ? terminals : concentrators;
            SiteLookup to = end == Field.TERMINAL ? concentrators : terminals;
            int sources = from.listed.size();
            int all = sources + to.listed.size();
            boolean allPairs = reply.rows() == all && reply.columns() == all;
            if (allPairs || (reply.rows() == sources && reply.columns() == to.listed.size())) {
                byOrder.add(reading(
                        end, Axis.inOrder(from.listed, 0), Axis.inOrder(to.listed, allPairs ? sources : 0), from, to));
            }
            Axis nearSources = nearest(from, reply.sources, reply.rows());
            Axis nearDestinations = nearest(to, reply.destinations, reply.columns());
            if (nearSources != null && nearDestinations != null) {
                byPlace.add(reading(end, nearSources, nearDestinations, from, to));
            }
        }
        Way reading = choose(byOrder, byPlace, terminals, concentrators, options, notes);
        return new Matched(
                new MadeTable(origin(), visitor -> show(reading.sources(), reading.destinations(), visitor)),
                reading.sourceEnd());
    }

    private static @Nullable Field sourceEndIn(Map<Field, String> chosen) {
        for (Field end : List.of(Field.TERMINAL, Field.CONCENTRATOR)) {
            String heading = chosen.getOrDefault(end, "");
            if (!heading.isEmpty()) {
                return heading.matches("(?i)source|#1") == (end == Field.TERMINAL)
                        ? Field.TERMINAL
                        : Field.CONCENTRATOR;
            }
        }
        return null;
    }

    private Way choose(
            List<Way> byOrder,
            List<Way> byPlace,
            SiteLookup terminals,
            SiteLookup concentrators,
            ImportOptions options,
            Notes notes) {
        Comparator<Way> closest = Comparator.comparingDouble(Way::kilometresOff);
        Way ordered = byOrder.stream().min(closest).orElse(null);
        Way placed = byPlace.stream()
                .filter(reading -> reading.kilometresOff() <= Links.SNAPPED_KM)
                .min(closest)
                .orElse(null);
        if (placed != null
                && (ordered == null || ordered.kilometresOff() > 2 * placed.kilometresOff() + Links.SNAPPED_KM / 10)) {
            notes.warn(
                    note(
                            "is not in the order of the sites' tables, so each site was matched to the nearest place that it lists"));
            return placed;
        }
        if (ordered == null) {
            throw text.file()
                    .fault(
                            null,
                            "has %s sources and %s destinations, but there are %s terminals and %s concentrators. Ask the router for these sites in the order of their tables, or give its table alone with --links"
                                    .formatted(
                                            Texts.count(reply.rows()),
                                            Texts.count(reply.columns()),
                                            Texts.count(terminals.listed.size()),
                                            Texts.count(concentrators.listed.size())));
        }
        if (ordered.kilometresOff() > Links.SNAPPED_KM) {
            InputError doubt = note("lists a place %s km from the site that has its place in the order"
                    .formatted(Texts.count(Math.round(ordered.kilometresOff()))));
            Assumption.IN_ORDER.ask(
                    options,
                    notes,
                    doubt,
                    Reading.byMending("it is not, ask the router for the sites in the order of their tables"));
        } else if (Double.isNaN(ordered.kilometresOff())) {
            if (byOrder.size() > 1) {
                throw new InvalidInputException(
                        MatrixLayout.eitherWayRound(note("has no ids, and fits the sites either way round")));
            }
            notes.warn(note("has no ids, so it was read in the order of the sites' tables, with the %ss first"
                    .formatted(ordered.sourceEnd())));
        }
        return ordered;
    }

    private Way reading(Field end, Axis sources, Axis destinations, SiteLookup from, SiteLookup to) {
        double off = Math.max(furthest(sources, from, reply.sources), furthest(destinations, to, reply.destinations));
        return new Way(end, sources, destinations, off);
    }

    /** The most kilometres between a site and its place in the table; NaN where none can be compared. */
    private static double furthest(Axis axis, SiteLookup sites, List<Position> places) {
        return IntStream.range(0, axis.ids().size())
                .filter(site -> axis.places()[site] < places.size()
                        && sites.positionOf(axis.ids().get(site)) instanceof Position.Geographic)
                .mapToDouble(site -> Metric.GEODESIC.distance(
                        Objects.requireNonNull(sites.positionOf(axis.ids().get(site))),
                        places.get(axis.places()[site])))
                .max()
                .orElse(Double.NaN);
    }

    /** Null unless every site has degrees, and the table has a place for each row or column and enough of them. */
    private static @Nullable Axis nearest(SiteLookup sites, List<Position> places, int count) {
        List<String> ids = sites.listed.stream()
                .filter(id -> sites.positionOf(id) instanceof Position.Geographic)
                .toList();
        if (places.size() != count
                || ids.size() != sites.size()
                || ids.size() > count
                || (long) ids.size() * count > MOST_COMPARISONS) {
            return null;
        }
        return new Axis(
                ids,
                ids.stream()
                        .mapToInt(id -> nearest(Objects.requireNonNull(sites.positionOf(id)), places))
                        .toArray());
    }

    /** Over a router's snapping distance the globe is flat. */
    private static int nearest(Position site, List<Position> places) {
        double squeeze = Math.cos(Math.toRadians(site.y()));
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int place = 0; place < places.size(); place++) {
            double east = (places.get(place).x() - site.x()) * squeeze;
            double north = places.get(place).y() - site.y();
            if (east * east + north * north < least) {
                least = east * east + north * north;
                nearest = place;
            }
        }
        return nearest;
    }
}
