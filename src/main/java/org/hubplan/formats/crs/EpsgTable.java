package org.hubplan.formats.crs;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.locationtech.proj4j.CRSFactory;

/** The systems that proj4j-epsg lists. proj4j finds them by code only, and a .prj file gives only names. */
final class EpsgTable {
    /** The table has the wrong origin for these. */
    private static final Set<Integer> MISSTATED = Set.of(3167, 21100);

    /** It leaves out that the axes of these point south and west. */
    private static final Set<Integer> SOUTH_WEST = Set.of(2065, 5513);

    /**
     * Datums that EPSG has renamed since the table was made. And the table takes MGI (Ferro) for Yugoslavia's datum,
     * although the systems in use on it are Austria's.
     */
    private static final Map<String, String> ALIASES = Map.of(
            "osgb36", "osgb1936",
            "bd72", "belge1972",
            "luref", "luxembourg1930",
            "luxembourgreferenceframe", "luxembourg1930",
            "mgiferro", "mgi");

    private static final Map<Integer, Entry> BY_CODE = systems();

    /** @param parameters in the notation of PROJ.4 */
    record Entry(String name, String parameters) {}

    /** Read only when a text names no code. */
    private static final class Datums {
        static final Map<String, Entry> BY_NAME = datums();
    }

    private EpsgTable() {}

    static Optional<Entry> withCode(int code) {
        return Optional.ofNullable(BY_CODE.get(code));
    }

    /** @param name of a datum or its system of degrees: EPSG's or Esri's, as "OSGB 1936" or "D_OSGB_1936" */
    static Optional<Entry> geographicNamed(String name) {
        return Optional.ofNullable(Datums.BY_NAME.get(datumKey(name)));
    }

    /** The systems that are named after this one of degrees, as "MGI (Ferro) / Austria GK East Zone" is after "MGI". */
    static Stream<Entry> projectedOn(Entry geographic) {
        return BY_CODE.values().stream()
                .filter(entry -> entry.name.startsWith(geographic.name + " / ")
                        || entry.name.startsWith(geographic.name + " (Ferro) / "));
    }

    /** Without the shift to WGS84, whose signs differ between the package's two tables; the code implies it. */
    static Optional<String> wellKnownText(int code) {
        String start = code + "=";
        try (BufferedReader lines = open("wkt/epsg.properties")) {
            return lines.lines()
                    .filter(line -> line.startsWith(start))
                    .findFirst()
                    .map(line -> line.substring(start.length()).replaceAll(", TOWGS84\\[[^]]*]", ""));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9+]", "");
    }

    private static String datumKey(String name) {
        return key(name.replaceFirst("^(GCS|D)_", ""));
    }

    private static Map<Integer, Entry> systems() {
        Map<Integer, Entry> systems = new HashMap<>();
        try (BufferedReader lines = open("nad/epsg")) {
            String name = "";
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.startsWith("#")) {
                    name = line.substring(1).strip();
                } else if (line.startsWith("<")) {
                    int end = line.indexOf('>');
                    int code = Integer.parseInt(line.substring(1, end));
                    String parameters =
                            line.substring(end + 1, line.lastIndexOf('<')).strip();
                    systems.put(code, new Entry(name, parameters + (SOUTH_WEST.contains(code) ? " +axis=swu" : "")));
                }
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        systems.keySet().removeAll(MISSTATED);
        return systems;
    }

    /** A datum on another meridian takes the shift of its twin on Greenwich's, as EPSG's projected systems do. */
    private static Map<String, Entry> datums() {
        Map<String, Entry> byDatum = new HashMap<>();
        Map<String, Entry> byName = new HashMap<>();
        List<NamedCsvRecord> systems = rows("gcs.csv");
        for (NamedCsvRecord row : systems) {
            withCode(Integer.parseInt(row.getField("COORD_REF_SYS_CODE")))
                    .ifPresent(entry -> byDatum.putIfAbsent(row.getField("DATUM_CODE"), entry));
        }
        for (NamedCsvRecord row : systems) {
            Optional.ofNullable(byDatum.get(row.getField("GREENWICH_DATUM"))).ifPresent(entry -> {
                byName.putIfAbsent(datumKey(row.getField("COORD_REF_SYS_NAME")), entry);
                byName.putIfAbsent(datumKey(row.getField("DATUM_NAME")), entry);
            });
        }
        for (NamedCsvRecord row : rows("gdal_datum.csv")) {
            Optional.ofNullable(byDatum.get(row.getField("DATUM_CODE")))
                    .ifPresent(entry -> byName.putIfAbsent(datumKey(row.getField("ESRI_DATUM_NAME")), entry));
        }
        BY_CODE.values().stream()
                .filter(entry -> entry.parameters.startsWith("+proj=longlat"))
                .forEach(entry -> byName.putIfAbsent(key(entry.name), entry));
        ALIASES.forEach((alias, name) -> byName.put(alias, byName.get(name)));
        byName.remove("");
        return byName;
    }

    private static List<NamedCsvRecord> rows(String table) {
        try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(open(table))) {
            return rows.stream().toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static BufferedReader open(String table) {
        return new BufferedReader(new InputStreamReader(
                Objects.requireNonNull(CRSFactory.class.getResourceAsStream("/proj4/" + table)),
                StandardCharsets.UTF_8));
    }
}
