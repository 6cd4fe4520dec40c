package org.hubplan.formats.gis;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.hubplan.formats.text.InputFile;
import org.hubplan.formats.text.Texts;

/** Unpacks the GIS files of a zip archive, within the limits of a workbook and never under their own names. */
final class Archive {
    private static final long MEBIBYTE = 1 << 20;
    private static final long MOST_UNPACKED = 2048 * MEBIBYTE;
    private static final long ALWAYS_ALLOWED = 16 * MEBIBYTE;
    private static final long HIGHEST_RATIO = 100;
    private static final int MOST_MEMBERS = 1000;
    private static final Pattern LAYER = Pattern.compile("(?is).*\\.(shp|kml|gpkg|geojson[ls]?)");
    private static final Pattern SIDE_FILE = Pattern.compile("(?is).*\\.(shx|dbf|prj|cpg)");

    /** macOS packs a shadow of each file, which holds only its attributes. */
    private static final Pattern SHADOW = Pattern.compile("(?s)(.*/)?\\._[^/]*");

    /** Where a member goes. */
    interface Scratch {
        Path newFile() throws IOException;
    }

    private Archive() {}

    /** False also for an archive that cannot be opened, of which the reader of workbooks then says so. */
    static boolean holdsLayers(InputFile file) {
        try (ZipFile zip = open(file)) {
            return members(zip).stream()
                    .anyMatch(member -> LAYER.matcher(member.getName()).matches());
        } catch (IOException | IllegalArgumentException unreadable) {
            return false;
        }
    }

    /** The members by their paths in the archive; each goes by the archive's name in messages. */
    static Map<String, InputFile> unpack(InputFile file, Scratch scratch) throws IOException {
        try (ZipFile zip = open(file)) {
            List<ZipArchiveEntry> members = members(zip);
            long allowed = Math.min(MOST_UNPACKED, Math.max(ALWAYS_ALLOWED, HIGHEST_RATIO * file.size()));
            double claimed = members.stream()
                    .mapToDouble(member -> Math.max(0, member.getSize()))
                    .sum();
            if (claimed > allowed) {
                throw file.fault(
                        null,
                        ("unpacks to %s MiB, over the limit of %s MiB for an archive of its size. Save the layers as a"
                                        + " GeoPackage, and give that unzipped")
                                .formatted(Texts.count((long) claimed / MEBIBYTE), Texts.count(allowed / MEBIBYTE)));
            }
            if (members.size() > MOST_MEMBERS) {
                throw file.fault(null, "holds more than " + MOST_MEMBERS + " GIS files. Zip only the layers to read");
            }
            Map<String, InputFile> files = new LinkedHashMap<>();
            for (ZipArchiveEntry member : members) {
                Path copy = scratch.newFile();
                try (OutputStream out = Files.newOutputStream(copy)) {
                    copy(file, zip, member, out);
                }
                files.put(member.getName(), InputFile.of(file.name(), copy));
            }
            return files;
        }
    }

    /** An archive only claims its sizes, so they are measured. A failure to write is ours, and passes through. */
    private static void copy(InputFile file, ZipFile zip, ZipArchiveEntry member, OutputStream out) throws IOException {
        byte[] buffer = new byte[1 << 16];
        CRC32 checksum = new CRC32();
        long size = 0;
        boolean writing = false;
        if (member.getMethod() != ZipEntry.STORED
                && member.getMethod() != ZipEntry.DEFLATED
                && member.getMethod() != ZipMethod.ENHANCED_DEFLATED.getCode()) {
            throw file.fault(null, "is packed by an unusual method. Zip the files again, with the usual deflate");
        }
        try (InputStream in = zip.getInputStream(member)) {
            for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
                size += length;
                if (size > member.getSize()) {
                    throw file.fault(null, "unpacks to more than it declares, so it is damaged");
                }
                checksum.update(buffer, 0, length);
                writing = true;
                out.write(buffer, 0, length);
                writing = false;
            }
        } catch (IOException failed) {
            if (writing) {
                throw failed;
            }
            throw damaged(file);
        }
        if (checksum.getValue() != member.getCrc()) {
            throw damaged(file);
        }
    }

    private static RuntimeException damaged(InputFile file) {
        return file.fault(null, "is a zip archive that is damaged or has a password. Zip the files again, without one");
    }

    private static List<ZipArchiveEntry> members(ZipFile zip) {
        return Collections.list(zip.getEntries()).stream()
                .filter(member -> !SHADOW.matcher(member.getName()).matches())
                .filter(member -> LAYER.matcher(member.getName()).matches()
                        || SIDE_FILE.matcher(member.getName()).matches())
                .toList();
    }

    private static ZipFile open(InputFile file) throws IOException {
        return (file.path() != null
                        ? ZipFile.builder().setPath(file.path())
                        : ZipFile.builder().setByteArray(file.head(Integer.MAX_VALUE)))
                .get();
    }
}
