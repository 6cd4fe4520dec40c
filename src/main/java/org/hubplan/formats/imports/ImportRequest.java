package org.hubplan.formats.imports;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.text.InputFile;
import org.jspecify.annotations.Nullable;

/**
 * The files of one network.
 *
 * @param file a whole network: JSON, OR-Library, a workbook with a sheet per table, or one table with a role per row
 * @param terminals like the other tables, it takes the place of that table of {@code file}
 * @param routes a layer of roads or ducts, along which links are costed
 * @param sizes the sizes of single concentrators, or a catalogue for all
 */
public record ImportRequest(
        @Nullable InputFile file,
        @Nullable InputFile terminals,
        @Nullable InputFile concentrators,
        @Nullable InputFile links,
        ImportOptions options,
        @Nullable InputFile routes,
        @Nullable InputFile sizes,
        @Nullable InputFile uplinks) {

    /** The parts that a request can have, as flags and form fields name them. */
    public static final List<String> PARTS =
            List.of("file", "terminals", "concentrators", "links", "sizes", "uplinks", "routes");

    /** @param files answers the file of each of the {@link #PARTS}, or null */
    public static ImportRequest of(Function<String, @Nullable InputFile> files, ImportOptions options) {
        return new ImportRequest(
                files.apply("file"),
                files.apply("terminals"),
                files.apply("concentrators"),
                files.apply("links"),
                options,
                files.apply("routes"),
                files.apply("sizes"),
                files.apply("uplinks"));
    }

    public static ImportRequest of(InputFile file, ImportOptions options) {
        return of(Map.of("file", file)::get, options);
    }

    /** This request with a name for the network, unless the user gave one. */
    public ImportRequest withDefaultName(String name) {
        return options.name != null
                ? this
                : new ImportRequest(
                        file, terminals, concentrators, links, options.with("name", name), routes, sizes, uplinks);
    }

    /** Whether there are tables or routes, but not all the sites of a network. */
    public boolean isPartial() {
        return file == null
                && (terminals == null || (concentrators == null && !options.preparation.makesCandidates()))
                && Stream.of(terminals, concentrators, links, sizes, uplinks, routes)
                        .anyMatch(Objects::nonNull);
    }

    /** By their {@link #PARTS}. */
    Map<String, InputFile> files() {
        List<@Nullable InputFile> all = Arrays.asList(file, terminals, concentrators, links, sizes, uplinks, routes);
        Map<String, InputFile> files = new LinkedHashMap<>();
        for (int part = 0; part < all.size(); part++) {
            InputFile given = all.get(part);
            if (given != null) {
                files.put(PARTS.get(part), given);
            }
        }
        return files;
    }

    @Nullable
    InputFile fileOf(TableKind table) {
        return switch (table) {
            case TERMINALS -> terminals;
            case CONCENTRATORS -> concentrators;
            case LINKS -> links;
            case SIZES -> sizes;
            case UPLINKS -> uplinks;
        };
    }
}
