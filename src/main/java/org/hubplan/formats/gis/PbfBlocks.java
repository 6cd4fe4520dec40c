package org.hubplan.formats.gis;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import crosby.binary.Fileformat;
import crosby.binary.Osmformat;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Set;
import java.util.function.Predicate;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.hubplan.formats.text.InputFile;

/**
 * The blocks of an .osm.pbf file. osmpbf's own stream takes a file that is cut off for a whole one, and trusts the size
 * that a block claims.
 */
final class PbfBlocks {
    // The format's own limits.
    private static final int LONGEST_HEADER = 64 << 10;
    private static final int LONGEST_BLOCK = 32 << 20;

    private static final Set<String> UNDERSTOOD = Set.of("OsmSchema-V0.6", "DenseNodes");

    private PbfBlocks() {}

    /** Shows the visitor block after block, for as long as it answers true. */
    static void read(InputFile file, Predicate<Osmformat.PrimitiveBlock> visitor) throws IOException {
        try (PushbackInputStream bytes = new PushbackInputStream(file.open())) {
            DataInputStream in = new DataInputStream(bytes);
            for (int next = bytes.read(); next >= 0; next = bytes.read()) {
                bytes.unread(next);
                Fileformat.BlobHeader header = Fileformat.BlobHeader.parseFrom(take(in, in.readInt(), LONGEST_HEADER));
                ByteString data =
                        unpack(file, Fileformat.Blob.parseFrom(take(in, header.getDatasize(), LONGEST_BLOCK)));
                if (header.getType().equals("OSMData")) {
                    if (!visitor.test(Osmformat.PrimitiveBlock.parseFrom(data))) {
                        return;
                    }
                } else if (header.getType().equals("OSMHeader")
                        && !UNDERSTOOD.containsAll(
                                Osmformat.HeaderBlock.parseFrom(data).getRequiredFeaturesList())) {
                    throw file.fault(null, "holds the history of OpenStreetMap. Give an extract of one date");
                }
            }
        } catch (EOFException | ZipException | InvalidProtocolBufferException | IndexOutOfBoundsException damaged) {
            // The last is a block that refers to a text or a position that it does not hold.
            throw file.fault(null, "is an OpenStreetMap extract that is cut off or damaged. Download it again");
        }
    }

    private static byte[] take(InputStream in, int length, int most) throws IOException {
        byte[] bytes = length < 0 || length > most ? null : in.readNBytes(length);
        if (bytes == null || bytes.length < length) {
            throw new EOFException();
        }
        return bytes;
    }

    private static ByteString unpack(InputFile file, Fileformat.Blob blob) throws IOException {
        if (blob.hasRaw()) {
            return blob.getRaw();
        }
        if (!blob.hasZlibData()) {
            throw file.fault(null, "is not compressed with zlib, as extracts are. Write it anew with osmium cat");
        }
        try (InputStream in = new InflaterInputStream(blob.getZlibData().newInput())) {
            return ByteString.copyFrom(take(in, blob.getRawSize(), LONGEST_BLOCK));
        }
    }
}
