package org.hubplan.decisions.file;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.hubplan.audit.AuditEvent;
import org.hubplan.audit.ChainLink;
import org.hubplan.audit.Sha256;
import org.hubplan.formats.text.Texts;
import org.jspecify.annotations.Nullable;

/**
 * An event in the file: whole, or as a bare link. Each field is the very text that was hashed, so an event's details are
 * JSON within a string.
 *
 * @param link null for the bare link of an event that 1.1.0 or 1.0.0 wrote, whose hash only its fields can prove
 */
record EventLine(
        JsonFields fields,
        long sequence,
        String previousHash,
        String hash,
        @Nullable ChainLink link) {
    private static final List<String> DIGESTED = List.of(
            "previousHash",
            "sequence",
            "occurredAt",
            "actor",
            "action",
            "subjectId",
            "networkId",
            "contentKind",
            "contentPart",
            "contentHash",
            "details");
    private static final List<String> WHOLE =
            Stream.concat(DIGESTED.stream(), Stream.of("hash")).toList();
    private static final List<String> BARE = List.of("sequence", "networkTag", "digest", "previousHash", "hash");
    private static final List<String> UNPROVED = List.of("sequence", "previousHash", "hash");

    static void write(AuditEvent event, boolean isWhole, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeNumberField("sequence", event.sequence());
        if (isWhole) {
            json.writeStringField("occurredAt", event.hashedTime());
            json.writeStringField("actor", event.actor());
            json.writeStringField("action", event.action());
            json.writeStringField("subjectId", event.subjectId());
            json.writeStringField("networkId", Objects.toString(event.networkId(), null));
            json.writeStringField("contentKind", event.contentKind());
            json.writeObjectField("contentPart", event.contentPart());
            json.writeStringField("contentHash", event.contentHash());
            json.writeStringField("details", event.details());
        } else {
            ChainLink link = event.link();
            if (!link.digest().equals(event.hash())) {
                json.writeStringField("networkTag", link.networkTag());
                json.writeStringField("digest", link.digest());
            }
        }
        json.writeStringField("previousHash", event.previousHash());
        json.writeStringField("hash", event.hash());
        json.writeEndObject();
        json.writeRaw('\n');
    }

    static EventLine read(JsonFields line) throws Malformed {
        List<String> names = line.has("action") ? WHOLE : line.has("digest") ? BARE : UNPROVED;
        line.requireExactly(names);
        for (String name : names) {
            // Or text could move from one field to the next under the same hash.
            if (!name.equals("details") && Objects.toString(line.optional(name)).contains("\n")) {
                throw new Malformed("has a line break in an event's " + Texts.quote(name));
            }
        }
        if (!line.text("sequence").matches("\\d{1,18}")) {
            throw new Malformed("has an event without a sequence number");
        }
        long sequence = Long.parseLong(line.text("sequence"));
        String previous = line.text("previousHash");
        ChainLink link = null;
        if (names.equals(WHOLE)) {
            link = ChainLink.of(previous, sequence, line.optional("networkId"), digest(line));
        } else if (names.equals(BARE)) {
            link = new ChainLink(previous, sequence, line.text("networkTag"), line.text("digest"));
        }
        return new EventLine(line, sequence, previous, line.text("hash"), link);
    }

    boolean isWhole() {
        return fields.has("action");
    }

    /** A bare link only states its digest, so that must not pass for its hash. */
    boolean matchesItsHash() {
        return link == null || (isWhole() ? link.matches(hash) : link.hash().equals(hash));
    }

    private static String digest(JsonFields event) throws Malformed {
        StringJoiner lines = new StringJoiner("\n");
        for (String name : DIGESTED) {
            boolean mayBeNull = name.equals("networkId") || name.startsWith("content");
            lines.add(Objects.toString(mayBeNull ? event.optional(name) : event.text(name), ""));
        }
        return Sha256.of(lines.toString());
    }
}
