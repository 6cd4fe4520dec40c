package org.hubplan.formats.gis;

import crosby.binary.Osmformat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.LongStream;
import org.hubplan.formats.text.InputFile;
import org.hubplan.formats.text.Room;
import org.locationtech.jts.geom.Coordinate;

/** The positions of the nodes that some ways need. Most of an extract's nodes are not among them, and are not held. */
final class OsmNodes {
    private static final int BYTES_PER_NODE = 40;
    private static final double NANODEGREES = 1e9;

    private final long[] ids;
    private final double[] longitudes;
    private final double[] latitudes;

    OsmNodes(InputFile file, Collection<long[]> ways, Room room) throws IOException {
        room.addBytes(
                "routes",
                BYTES_PER_NODE * ways.stream().mapToLong(way -> way.length).sum());
        ids = ways.stream().flatMapToLong(LongStream::of).sorted().toArray();
        longitudes = new double[ids.length];
        latitudes = new double[ids.length];
        Arrays.fill(longitudes, Double.NaN);
        PbfBlocks.read(file, block -> {
            block.getPrimitivegroupList().forEach(group -> take(block, group));
            return true;
        });
    }

    /** A way as lines: an extract lacks the nodes beyond its border, and what lies between them is not known. */
    List<Coordinate[]> runsOf(long[] way) {
        List<Coordinate[]> runs = new ArrayList<>(1);
        List<Coordinate> run = new ArrayList<>();
        for (int at = 0; at <= way.length; at++) {
            int node = at < way.length ? Arrays.binarySearch(ids, way[at]) : -1;
            if (node >= 0 && !Double.isNaN(longitudes[node])) {
                run.add(new Coordinate(longitudes[node], latitudes[node]));
            } else if (!run.isEmpty()) {
                runs.add(run.toArray(Coordinate[]::new));
                run.clear();
            }
        }
        return runs;
    }

    private void take(Osmformat.PrimitiveBlock block, Osmformat.PrimitiveGroup group) {
        group.getNodesList().forEach(node -> place(block, node.getId(), node.getLon(), node.getLat()));
        Osmformat.DenseNodes dense = group.getDense();
        long id = 0;
        long longitude = 0;
        long latitude = 0;
        for (int node = 0; node < dense.getIdCount(); node++) {
            id += dense.getId(node);
            longitude += dense.getLon(node);
            latitude += dense.getLat(node);
            place(block, id, longitude, latitude);
        }
    }

    private void place(Osmformat.PrimitiveBlock block, long id, long longitude, long latitude) {
        // An id may stand here several times, and the search always finds the same one of them.
        int node = Arrays.binarySearch(ids, id);
        if (node >= 0) {
            longitudes[node] = (block.getLonOffset() + block.getGranularity() * longitude) / NANODEGREES;
            latitudes[node] = (block.getLatOffset() + block.getGranularity() * latitude) / NANODEGREES;
        }
    }
}
