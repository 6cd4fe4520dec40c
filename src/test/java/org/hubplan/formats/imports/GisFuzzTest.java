package org.hubplan.formats.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hubplan.formats.imports.Layers.collection;
import static org.hubplan.formats.imports.Layers.feature;
import static org.hubplan.formats.imports.Layers.line;
import static org.hubplan.formats.imports.Layers.saved;
import static org.hubplan.formats.imports.Layers.unzipped;
import static org.hubplan.formats.imports.Layers.zipped;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.hubplan.formats.exports.ExportFormat;
import org.hubplan.formats.exports.NetworkExport;
import org.junit.jupiter.api.Test;

/** Damaged files give a network or errors, and never an exception. {@code -Dhubplan.seeds=N} hunts for longer. */
class GisFuzzTest {
    private static final int SEEDS = Integer.getInteger("hubplan.seeds", 30);
    private static final String ROADS = collection(
            "EPSG:4326",
            line("'rate': 2", "[[11.5,48.1],[11.6,48.1],[11.6,48.2]]"),
            feature("'rate': '1,5'", "MultiLineString", "[[[11.6,48.1],[11.7,48.1]], [[11.6,48.2],[11.5,48.25]]]"));
    private static final String AREAS = collection(
            null,
            feature(
                    "'demand': 1",
                    "MultiPolygon",
                    "[[[[11,48],[12,48],[12,49],[11,48]], [[11.6,48.1],[11.8,48.1],[11.8,48.3]]]]"));

    private interface Damage {
        Upload of(Random random) throws Exception;
    }

    private static Upload whole() {
        return new Upload().with("terminals", saved("terminals.kml")).with("concentrators", saved("concentrators.zip"));
    }

    private static Upload routed() {
        return whole().option("route-reach", "20000").option("route-unit", "km");
    }

    private static void hunt(Damage damage) throws Exception {
        int refused = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Upload upload = damage.of(new Random(seed * 0x9E3779B97F4A7C15L));
            try {
                ImportOutcome outcome = upload.outcome();
                assertThat(outcome.report().errors().isEmpty()).isEqualTo(outcome.network() != null);
                assertThat(outcome.report().errors())
                        .noneMatch(error -> error.message().contains("-Xmx"));
                refused += outcome.network() == null ? 1 : 0;
            } catch (RuntimeException | AssertionError crash) {
                throw new AssertionError("seed " + seed, crash);
            }
        }
        assertThat(refused).isBetween(1, SEEDS - 1);
    }

    private static byte[] damaged(byte[] whole, Random random) {
        byte[] bytes = whole.clone();
        for (int changes = 1 + random.nextInt(3); changes > 0 && bytes.length > 0; changes--) {
            int at = random.nextInt(bytes.length);
            // Pages of a database are mostly zeros, where damage does nothing.
            for (int tries = 0; bytes.length > 10_000 && bytes[at] == 0 && tries < 100; tries++) {
                at = random.nextInt(bytes.length);
            }
            int length = Math.min(1 + random.nextInt(8), bytes.length - at);
            switch (random.nextInt(8)) {
                case 0 -> bytes = Arrays.copyOf(bytes, at);
                case 1 ->
                    Arrays.fill(bytes, at, at + length, (byte)
                            List.of(0, 0x7f, 0xff, 32).get(random.nextInt(4)).intValue());
                case 2 -> System.arraycopy(bytes, random.nextInt(bytes.length - length + 1), bytes, at, length);
                case 3 -> bytes[at] = (byte) random.nextInt(256);
                case 4 -> bytes[at] = (byte) "[]{},\"<>-e. ".charAt(random.nextInt(12));
                case 5 -> bytes[at] = (byte) ('0' + random.nextInt(10));
                default -> bytes[at] ^= (byte) (1 << random.nextInt(8));
            }
        }
        return bytes;
    }

    private static byte[] withADamagedPart(String archive, Random random) throws Exception {
        Map<String, byte[]> parts = new LinkedHashMap<>(unzipped(saved(archive)));
        String part = List.copyOf(parts.keySet()).get(random.nextInt(parts.size()));
        parts.put(part, damaged(parts.get(part), random));
        return zipped(parts);
    }

    @Test
    void shapefiles() throws Exception {
        hunt(random -> whole().with("concentrators", withADamagedPart("concentrators.zip", random)));
        hunt(random -> whole().with("terminals", withADamagedPart("areas.zip", random)));
        hunt(random -> routed().with("routes", withADamagedPart("roads.zip", random)));
    }

    @Test
    void archives() throws Exception {
        hunt(random -> whole().with("concentrators", damaged(saved("concentrators.zip"), random)));
    }

    @Test
    void kml() throws Exception {
        hunt(random -> whole().with("terminals", damaged(saved("terminals.kml"), random)));
        hunt(random -> whole().with("terminals", damaged(saved("areas.kml"), random)));
    }

    @Test
    void geoJson() throws Exception {
        hunt(random -> whole().with("terminals", damaged(AREAS.getBytes(UTF_8), random)));
        hunt(random ->
                routed().with("routes", damaged(ROADS.getBytes(UTF_8), random)).option("route-cost", "rate"));
    }

    @Test
    void geoPackages() throws Exception {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        NetworkExport.of(routed().with("routes", ROADS).network(), ExportFormat.GPKG, null)
                .content()
                .writeTo(file);
        hunt(random -> new Upload().with("file", damaged(file.toByteArray(), random)));
    }
}
