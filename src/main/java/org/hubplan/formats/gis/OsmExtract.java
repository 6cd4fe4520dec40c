package org.hubplan.formats.gis;

import crosby.binary.Osmformat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.text.InputFile;
import org.hubplan.formats.text.Room;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/** An OpenStreetMap extract (.osm.pbf) as two layers: its buildings, and its ways with {@code highway}. */
final class OsmExtract {
    private static final int BYTES_PER_THING = 200;
    private static final int BYTES_PER_TAG = 120;

    /** Any other tag, such as a hall's {@code capacity}, could be mistaken for one of a site's fields. */
    private static final Set<String> TAGS_OF_BUILDINGS =
            Set.of("name", "building", "building:flats", "building:levels", "addr:street", "addr:housenumber");

    private final InputFile file;
    private final Room room;

    /** A way, or a relation with the ways of its outline; each way as the ids of its nodes. */
    private record Thing(Map<String, Feature.Value> properties, List<long[]> ways) {}

    OsmExtract(InputFile file, Room room) {
        this.file = file;
        this.room = room;
    }

    List<Layer> layers() {
        return List.of(new Things("buildings", "building").layer(), new Things("highways", "highway").layer());
    }

    /** All that has one tag. It is gathered when it is first read, and then kept: an import reads a layer several times. */
    private final class Things {
        private final String name;
        private final String tag;
        private final boolean areas;
        private final List<Thing> things = new ArrayList<>();

        /** By the id of a way: the outlines that it is part of. */
        private final Map<Long, List<Thing>> outlines = new HashMap<>();

        private @Nullable OsmNodes nodes;

        Things(String name, String tag) {
            this.name = name;
            this.tag = tag;
            areas = tag.equals("building");
        }

        Layer layer() {
            return new Layer(file.name(), name, "osm", null, CoordinateSystem.WGS84, false, this::read);
        }

        private void read(Predicate<Feature> visitor) throws IOException {
            if (nodes == null) {
                if (areas) {
                    forEachGroup((block, group) -> group.getRelationsList().forEach(relation -> take(block, relation)));
                }
                forEachGroup((block, group) -> group.getWaysList().forEach(way -> take(block, way)));
                nodes = new OsmNodes(
                        file,
                        things.stream().flatMap(thing -> thing.ways.stream()).toList(),
                        room);
            }
            OsmNodes known = nodes;
            int number = 0;
            for (Thing thing : things) {
                List<LineString> lines = thing.ways.stream()
                        .flatMap(way -> known.runsOf(way).stream())
                        .filter(run -> areas || run.length > 1)
                        .map(Shapes::line)
                        .toList();
                if (!lines.isEmpty()
                        && !visitor.test(new Feature(
                                ++number,
                                thing.properties,
                                areas ? area(lines) : Shapes.FACTORY.buildGeometry(lines),
                                null))) {
                    return;
                }
            }
        }

        private void take(Osmformat.PrimitiveBlock block, Osmformat.Relation relation) {
            Thing thing = thing(block, "relation/" + relation.getId(), relation.getKeysList(), relation.getValsList());
            long member = 0;
            for (int index = 0; thing != null && index < relation.getMemidsCount(); index++) {
                member += relation.getMemids(index);
                if (relation.getTypes(index) == Osmformat.Relation.MemberType.WAY
                        && text(block, relation.getRolesSid(index)).matches("outer|outline|")) {
                    room.addBytes("terminals", BYTES_PER_THING);
                    outlines.computeIfAbsent(member, unused -> new ArrayList<>())
                            .add(thing);
                }
            }
        }

        private void take(Osmformat.PrimitiveBlock block, Osmformat.Way way) {
            // An outline that is tagged as a building too is still one building.
            List<Thing> wholes = outlines.get(way.getId());
            if (wholes == null) {
                wholes = Stream.ofNullable(thing(block, "way/" + way.getId(), way.getKeysList(), way.getValsList()))
                        .toList();
            }
            if (!wholes.isEmpty()) {
                room.addBytes("routes", (long) Long.BYTES * way.getRefsCount());
                long[] ids = new long[way.getRefsCount()];
                Arrays.setAll(ids, at -> way.getRefs(at) + (at == 0 ? 0 : ids[at - 1]));
                wholes.forEach(whole -> whole.ways.add(ids));
            }
        }

        /** Null without the tag. */
        private @Nullable Thing thing(
                Osmformat.PrimitiveBlock block, String id, List<Integer> keys, List<Integer> values) {
            if (IntStream.range(0, keys.size())
                    .noneMatch(at -> text(block, keys.get(at)).equals(tag)
                            && !text(block, values.get(at)).equals("no"))) {
                return null;
            }
            Map<String, Feature.Value> properties = new LinkedHashMap<>();
            properties.put("id", Feature.Value.of(id));
            for (int at = 0; at < keys.size(); at++) {
                String key = text(block, keys.get(at));
                if (!areas || TAGS_OF_BUILDINGS.contains(key)) {
                    String value = text(block, values.get(at));
                    room.addBytes("routes", BYTES_PER_TAG + key.length() + value.length());
                    properties.putIfAbsent(key, Feature.Value.of(value));
                }
            }
            room.addBytes("routes", BYTES_PER_THING);
            things.add(new Thing(properties, new ArrayList<>(1)));
            return things.get(things.size() - 1);
        }
    }

    /** An outline that the extract's border has cut open counts at the middle of what is left. */
    private static Geometry area(List<LineString> outline) {
        Polygonizer rings = new Polygonizer();
        outline.forEach(rings::add);
        Geometry area = rings.getGeometry();
        return area.isEmpty() ? Shapes.FACTORY.buildGeometry(outline).getCentroid() : area;
    }

    private void forEachGroup(BiConsumer<Osmformat.PrimitiveBlock, Osmformat.PrimitiveGroup> action)
            throws IOException {
        PbfBlocks.read(file, block -> {
            block.getPrimitivegroupList().forEach(group -> action.accept(block, group));
            return true;
        });
    }

    private static String text(Osmformat.PrimitiveBlock block, int index) {
        return block.getStringtable().getS(index).toStringUtf8();
    }
}
