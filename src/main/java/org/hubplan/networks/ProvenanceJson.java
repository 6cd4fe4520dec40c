package org.hubplan.networks;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import org.hubplan.formats.imports.Provenance;
import org.hubplan.http.ConflictProblem;
import org.jspecify.annotations.Nullable;

/** A revision's provenance as it is stored. Its records are stored data: add fields, and rename none. */
final class ProvenanceJson {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private ProvenanceJson() {}

    static @Nullable String write(Provenance provenance) {
        try {
            return provenance.imports().isEmpty() ? null : MAPPER.writeValueAsString(provenance);
        } catch (JsonProcessingException unexpected) {
            throw new UncheckedIOException(unexpected);
        }
    }

    static Provenance read(String json) {
        try {
            return MAPPER.readValue(json, Provenance.class);
        } catch (JsonProcessingException damaged) {
            throw new ConflictProblem(
                    "The record of how this revision was read is damaged. Verify the audit record, and restore a backup.");
        }
    }
}
