package org.hubplan.formats.crs;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.locationtech.proj4j.CRSFactory;

/** The systems that proj4j-epsg lists. proj4j finds them by code only, and a .prj file gives only names. */
final class EpsgTable {
    /** Esri's names for the datums in wide use, where they are not EPSG's. */
    private static final Map<String, String> ESRI_NAMES = Map.ofEntries(
            Map.entry("deutscheshauptdreiecksnetz", "dhdn"),
            Map.entry("european1950", "ed50"),
            Map.entry("northamerican1927", "nad27"),
            Map.entry("southamerican1969", "sad69"),
            Map.entry("provisionalsamerican1956", "psad56"),
            Map.entry("australian1966", "agd66"),
            Map.entry("australian1984", "agd84"),
            Map.entry("newzealand1949", "nzgd49"),
            Map.entry("hungarian1972", "hd72"),
            Map.entry("ggrs1987", "ggrs87"),
            Map.entry("rt1990", "rt90"),
            Map.entry("israel", "israel1993"),
            Map.entry("osgb36", "osgb1936"),
            Map.entry("bd72", "belge1972"),
            Map.entry("wgs1972", "wgs72"));

    /** The table has the wrong origin for these. */
    private static final Set<Integer> MISSTATED = Set.of(3167, 21100);

    /** It leaves out that the axes of these point south and west. */
    private static final Set<Integer> SOUTH_WEST = Set.of(2065, 5513);

    private static final EpsgTable TABLE = new EpsgTable();

    private final Map<Integer, Entry> byCode = new HashMap<>();
    private final Map<String, Entry> geographicByName = new HashMap<>();

    /** @param parameters in the notation of PROJ.4 */
    record Entry(String name, String parameters) {}

    private EpsgTable() {
        InputStream table = Objects.requireNonNull(CRSFactory.class.getResourceAsStream("/proj4/nad/epsg"));
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(table, StandardCharsets.UTF_8))) {
            String name = "";
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.startsWith("#")) {
                    name = line.substring(1).strip();
                } else if (line.startsWith("<")) {
                    int end = line.indexOf('>');
                    Entry entry = new Entry(
                            name, line.substring(end + 1, line.lastIndexOf('<')).strip());
                    int code = Integer.parseInt(line.substring(1, end));
                    if (!MISSTATED.contains(code)) {
                        byCode.put(
                                code,
                                SOUTH_WEST.contains(code) ? new Entry(name, entry.parameters + " +axis=swu") : entry);
                    }
                    if (entry.parameters.startsWith("+proj=longlat")) {
                        geographicByName.putIfAbsent(key(name), entry);
                    }
                }
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    static Optional<Entry> withCode(int code) {
        return Optional.ofNullable(TABLE.byCode.get(code));
    }

    /** @param name EPSG's or Esri's, as "OSGB 1936" or "GCS_OSGB_1936" */
    static Optional<Entry> geographicNamed(String name) {
        String key = key(name.replaceFirst("^(GCS|D)_", ""));
        return Optional.ofNullable(TABLE.geographicByName.get(ESRI_NAMES.getOrDefault(key, key)));
    }

    static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9+]", "");
    }
}
