package org.hubplan.audit;

import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.hubplan.formats.tables.TableFormat;
import org.hubplan.formats.tables.TableWriter;

/** Writes events to a file, oldest first. It reads in batches, so a slow download holds no connection. */
@ApplicationScoped
class EventExport {
    private static final int BATCH = 2000;
    private static final List<String> COLUMNS = List.of(
            "sequence",
            "occurredAt",
            "actor",
            "action",
            "subjectId",
            "networkId",
            "contentKind",
            "contentPart",
            "contentHash",
            "details",
            "previousHash",
            "hash");

    private final EventSearch events;
    private final Actors actors;
    private final ObjectMapper json;

    private interface EventWriter {
        void write(AuditEvent event) throws IOException;
    }

    EventExport(EventSearch events, Actors actors, ObjectMapper json) {
        this.events = events;
        this.actors = actors;
        this.json = json;
    }

    void writeJsonLines(EventFilter filter, OutputStream out) throws IOException {
        forEach(filter, event -> {
            out.write(json.writeValueAsBytes(event));
            out.write('\n');
        });
    }

    void writeTable(EventFilter filter, TableFormat format, OutputStream out) throws IOException {
        try (TableWriter table = format.open(out)) {
            table.table("Events", COLUMNS);
            forEach(
                    filter,
                    event -> table.row(
                            event.sequence(),
                            event.hashedTime(),
                            event.actor(),
                            event.action(),
                            event.subjectId(),
                            event.networkId(),
                            event.contentKind(),
                            event.contentPart(),
                            event.contentHash(),
                            event.details(),
                            event.previousHash(),
                            event.hash()));
        }
    }

    private void forEach(EventFilter filter, EventWriter writer) throws IOException {
        boolean admin = actors.isAdmin();
        long last = 0;
        List<AuditEvent> batch;
        do {
            batch = events.oldestAfter(last, filter, BATCH);
            for (AuditEvent event : batch) {
                writer.write(event.shownTo(admin));
                last = event.sequence();
            }
        } while (batch.size() == BATCH);
    }
}
