package org.hubplan.formats.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hubplan.formats.text.InputFile;
import org.hubplan.model.InputError;
import org.hubplan.model.Network;
import org.hubplan.model.Reading;

/** A small network's files, any of which a test replaces. */
public final class Upload {
    static final String TERMINALS = """
            id,name,lat,lon,demand,current
            007,Mühle,52.47296,-2.5479,1350.5,C2
            7,"Mill Lane, Upper",52.41652,-2.53408,350,C1
            1.10,Old College,52.45784,-2.505,2000,
            """;
    static final String CONCENTRATORS = """
            id,lat,lon,capacity
            C1,52.45411,-2.45898,10000
            C2,52.48766,-2.47971,5000
            """;

    private final Map<String, InputFile> files = new HashMap<>();
    private final Map<String, List<String>> options = new HashMap<>();

    static Upload standard() {
        return new Upload().with("terminals", TERMINALS).with("concentrators", CONCENTRATORS);
    }

    static Upload ofTerminals(String text) {
        return standard().with("terminals", text);
    }

    static Upload ofLinks(String text) {
        return standard().with("links", text);
    }

    public Upload with(String part, String text) {
        return with(part, text.getBytes(UTF_8));
    }

    public Upload with(String part, byte[] content) {
        files.put(part, InputFile.of(part, content));
        return this;
    }

    public Upload option(String name, String value) {
        options.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
        return this;
    }

    ImportRequest request() {
        return ImportRequest.of(files::get, ImportOptions.parse(options));
    }

    ImportOutcome outcome() {
        try {
            return Importer.read(request());
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }

    public Network network() {
        return outcome().networkOrThrow();
    }

    /** The readings of the only error. */
    List<Reading> readings() {
        List<InputError> errors = outcome().report().errors();
        assertThat(errors).hasSize(1);
        return errors.get(0).readings();
    }

    /** These files with the options of a reading. */
    Upload as(Reading reading) {
        Upload chosen = new Upload();
        chosen.files.putAll(files);
        options.forEach((name, values) -> values.forEach(value -> chosen.option(name, value)));
        reading.options().forEach(option -> chosen.option(option.name(), option.value()));
        return chosen;
    }

    List<String> errors() {
        return outcome().report().errors().stream().map(InputError::describe).toList();
    }

    String error() {
        return String.join("\n", errors());
    }

    /** A link's cost by the ids of its ends; null where there is no such link. */
    Double cost(String terminal, String concentrator) {
        Network network = network();
        int from = network.terminalIndex(terminal);
        int to = network.concentratorIndex(concentrator);
        return network.hasLink(from, to) ? network.linkCost(from, to) : null;
    }

    public String warnings() {
        ImportOutcome outcome = outcome();
        outcome.networkOrThrow();
        return String.join(
                "\n",
                outcome.report().warnings().stream().map(InputError::describe).toList());
    }
}
