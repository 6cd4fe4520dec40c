package org.hubplan.web.home;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hubplan.formats.imports.ImportOptions;
import org.hubplan.formats.imports.ImportRequest;
import org.hubplan.formats.text.InputFile;
import org.jspecify.annotations.Nullable;

/** The invented networks that the welcome page offers: their files in {@code examples/}, and how those are read. */
enum Example {
    REGION(
            Map.of("file", "westmarch.xlsx"),
            Map.of("name", "Westmarch (example)", "cost-unit", "km", "demand-unit", "Mbit/s")),
    VILLAGE(
            Map.of(
                    "terminals", "village-homes.csv",
                    "concentrators", "village-exchange.csv",
                    "sizes", "village-cabinets.csv",
                    "routes", "village-streets.geojson"),
            Map.of(
                    "name", "Oakford (example)",
                    "cost-unit", "EUR",
                    "demand-unit", "fibres",
                    "candidates", "junctions",
                    "trench-cost", "highway:secondary=90,residential=55,track=20",
                    "route-cost", "1.5",
                    "drop-cost", "15"));

    private final Map<String, String> files;
    private final Map<String, String> options;

    Example(Map<String, String> files, Map<String, String> options) {
        this.files = files;
        this.options = options;
    }

    static Example named(@Nullable String name) {
        return "village".equals(name) ? VILLAGE : REGION;
    }

    ImportRequest request() throws IOException {
        Map<String, InputFile> parts = new HashMap<>();
        for (Map.Entry<String, String> file : files.entrySet()) {
            try (InputStream in =
                    Objects.requireNonNull(Example.class.getResourceAsStream("/examples/" + file.getValue()))) {
                parts.put(file.getKey(), InputFile.of(file.getValue(), in.readAllBytes()));
            }
        }
        Map<String, List<String>> values = new HashMap<>();
        options.forEach((option, value) -> values.put(option, List.of(value)));
        return ImportRequest.of(parts::get, ImportOptions.parse(values));
    }
}
