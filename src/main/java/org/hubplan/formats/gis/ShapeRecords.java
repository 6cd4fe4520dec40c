package org.hubplan.formats.gis;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.hubplan.formats.text.InputFile;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;

/** The shapes of a .shp file, by Esri's technical description. Heights and measures are passed over. */
final class ShapeRecords implements Closeable {
    static final int FILE_CODE = 9994;

    private static final int HEADER_BYTES = 100;
    private static final int BOX_BYTES = 32;
    private static final int CORNER_BYTES = 16;

    private final InputFile file;
    private final long size;
    private final long end;
    private final @Nullable ByteBuffer index;
    private InputStream in;
    private long at;
    private long bytesRead;
    private ByteBuffer record = ByteBuffer.allocate(0);

    /** @param index says where each record is; a file that was edited in place has gaps and another order */
    ShapeRecords(InputFile file, @Nullable InputFile index) throws IOException {
        this.file = file;
        size = file.size();
        ByteBuffer header = ByteBuffer.wrap(file.head(HEADER_BYTES));
        if (header.limit() < HEADER_BYTES || header.getInt(0) != FILE_CODE) {
            throw damaged();
        }
        end = Math.min(size, 2 * Integer.toUnsignedLong(header.getInt(24)));
        this.index = index == null || index.size() < HEADER_BYTES || index.size() > size
                ? null
                : ByteBuffer.wrap(index.head(Integer.MAX_VALUE)).position(HEADER_BYTES);
        in = new BufferedInputStream(file.open());
    }

    boolean next() throws IOException {
        long start = Math.max(at, HEADER_BYTES);
        if (index != null ? index.remaining() < Long.BYTES : start >= end) {
            return false;
        }
        if (index != null) {
            start = 2 * (index.getLong() >>> Integer.SIZE);
        }
        if (start < HEADER_BYTES || start + Long.BYTES > size) {
            throw damaged();
        }
        if (start < at) {
            in.close();
            in = new BufferedInputStream(file.open());
            at = 0;
        }
        in.skipNBytes(start - at);
        long length = 2L * ByteBuffer.wrap(in.readNBytes(Long.BYTES)).getInt(Integer.BYTES);
        at = start + Long.BYTES + length;
        bytesRead += length;
        if (length < 0 || length > Integer.MAX_VALUE || Math.max(at, bytesRead) > size) {
            throw damaged();
        }
        record = ByteBuffer.wrap(in.readNBytes((int) length)).order(ByteOrder.LITTLE_ENDIAN);
        return true;
    }

    Feature feature(int number, Map<String, Feature.Value> properties) {
        try {
            return new Feature(number, properties, shape(), null);
        } catch (IllegalArgumentException | BufferUnderflowException unreadable) {
            return new Feature(number, properties, null, "has a shape that is damaged, or no point, line or polygon");
        }
    }

    private @Nullable Geometry shape() {
        return switch (record.getInt()) {
            case 0 -> null;
            case 1, 11, 21 -> Shapes.FACTORY.createPoint(corners(1)[0]);
            case 8, 18, 28 ->
                Shapes.FACTORY.createMultiPointFromCoords(corners(afterBox().getInt()));
            case 3, 13, 23 ->
                Shapes.FACTORY.buildGeometry(parts().stream().map(Shapes::line).toList());
            case 5, 15, 25 -> polygons(parts().stream().map(Shapes::ring).toList());
            default -> throw new IllegalArgumentException();
        };
    }

    private ByteBuffer afterBox() {
        return record.position(record.position() + BOX_BYTES);
    }

    private List<Coordinate[]> parts() {
        int[] starts = new int[counted(afterBox().getInt(), Integer.BYTES)];
        int count = record.getInt();
        Arrays.setAll(starts, part -> record.getInt());
        Coordinate[] corners = corners(count);
        List<Coordinate[]> parts = new ArrayList<>();
        for (int part = 0; part < starts.length; part++) {
            int stop = part + 1 < starts.length ? starts[part + 1] : count;
            if (starts[part] < 0 || stop > count) {
                throw new IllegalArgumentException();
            }
            parts.add(Arrays.copyOfRange(corners, starts[part], stop));
        }
        return parts;
    }

    private Coordinate[] corners(int count) {
        Coordinate[] corners = new Coordinate[counted(count, CORNER_BYTES)];
        Arrays.setAll(corners, corner -> Shapes.corner(record.getDouble(), record.getDouble()));
        return corners;
    }

    private int counted(int count, int bytesEach) {
        if (count < 0 || count > record.remaining() / bytesEach) {
            throw new IllegalArgumentException();
        }
        return count;
    }

    /** Outlines turn as the largest ring does, and holes the other way. Whose hole it is does not move the centroid. */
    private static Geometry polygons(List<LinearRing> rings) {
        double largest = rings.stream()
                .map(ShapeRecords::signedArea)
                .max(Comparator.comparingDouble(Math::abs))
                .orElse(0.0);
        List<List<LinearRing>> polygons = new ArrayList<>();
        List<LinearRing> holes = new ArrayList<>();
        for (LinearRing ring : rings) {
            if (signedArea(ring) * largest < 0) {
                holes.add(ring);
            } else if (!ring.isEmpty()) {
                polygons.add(new ArrayList<>(List.of(ring)));
            }
        }
        polygons.stream().findFirst().ifPresent(first -> first.addAll(holes));
        return Shapes.FACTORY.buildGeometry(
                polygons.stream().map(Shapes::polygon).toList());
    }

    private static double signedArea(LinearRing ring) {
        return Area.ofRingSigned(ring.getCoordinateSequence());
    }

    private RuntimeException damaged() {
        return file.fault(null, "is a Shapefile that is damaged or cut short. Export it again");
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
