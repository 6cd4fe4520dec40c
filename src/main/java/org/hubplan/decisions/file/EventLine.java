package org.hubplan.decisions.file;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.hubplan.audit.AuditEvent;
import org.hubplan.audit.Sha256;
import org.hubplan.formats.text.Texts;

/** An event in the file. Each field is the very text that was hashed, so its details are JSON within a string. */
final class EventLine {
    private static final List<String> HASHED = List.of(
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
    private static final List<String> ALL =
            Stream.concat(HASHED.stream(), Stream.of("hash")).toList();
    private static final DateTimeFormatter MICROSECONDS = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSSSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private EventLine() {}

    static void write(AuditEvent event, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeNumberField("sequence", event.sequence());
        json.writeStringField("occurredAt", MICROSECONDS.format(event.occurredAt()));
        json.writeStringField("actor", event.actor());
        json.writeStringField("action", event.action());
        json.writeStringField("subjectId", event.subjectId());
        json.writeStringField("networkId", Objects.toString(event.networkId(), null));
        json.writeStringField("contentKind", event.contentKind());
        json.writeObjectField("contentPart", event.contentPart());
        json.writeStringField("contentHash", event.contentHash());
        json.writeStringField("details", event.details());
        json.writeStringField("previousHash", event.previousHash());
        json.writeStringField("hash", event.hash());
        json.writeEndObject();
        json.writeRaw('\n');
    }

    static String hash(Fields event) throws Malformed {
        event.requireExactly(ALL);
        StringJoiner lines = new StringJoiner("\n");
        for (String name : HASHED) {
            String text =
                    name.equals("networkId") || name.startsWith("content") ? event.optional(name) : event.text(name);
            // Or text could move from one field to the next under the same hash.
            if (text != null && text.contains("\n") && !name.equals("details")) {
                throw new Malformed("has a line break in an event's " + Texts.quote(name));
            }
            lines.add(Objects.toString(text, ""));
        }
        return Sha256.of(lines.toString());
    }
}
