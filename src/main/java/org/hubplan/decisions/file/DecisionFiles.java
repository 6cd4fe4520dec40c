package org.hubplan.decisions.file;

import com.fasterxml.jackson.core.JsonGenerator;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.hubplan.audit.Actors;
import org.hubplan.audit.AuditEvent;
import org.hubplan.audit.EventFilter;
import org.hubplan.audit.EventSearch;
import org.hubplan.decisions.Decision;
import org.hubplan.decisions.DecisionHistory;
import org.hubplan.formats.exports.Export;
import org.hubplan.formats.json.Json;
import org.hubplan.model.Network;
import org.hubplan.model.result.Alternative;
import org.hubplan.networks.NetworkService;
import org.hubplan.runs.RunResults;
import org.hubplan.runs.StoredDocuments;
import org.jspecify.annotations.Nullable;

/** Writes a decision's file. Plans and events are read a few at a time, so a slow download holds no connection. */
@ApplicationScoped
class DecisionFiles {
    private static final int EVENTS_PER_FETCH = 2000;

    private final DecisionHistory history;
    private final StoredItems items;
    private final StoredDocuments documents;
    private final NetworkService networks;
    private final RunResults results;
    private final EventSearch events;
    private final Actors actors;

    /** Whatever could be refused has been, before the first byte. */
    record Download(String title, Export.Content content) {}

    private interface JsonContent {
        void writeTo(JsonGenerator json) throws IOException;
    }

    DecisionFiles(
            DecisionHistory history,
            StoredItems items,
            StoredDocuments documents,
            NetworkService networks,
            RunResults results,
            EventSearch events,
            Actors actors) {
        this.history = history;
        this.items = items;
        this.documents = documents;
        this.networks = networks;
        this.results = results;
        this.events = events;
        this.actors = actors;
    }

    /** @param allEvents whether events that do not concern the decision's network are given whole too */
    Download prepare(UUID id, boolean allEvents) throws IOException {
        history.get(id);
        // The file shows the record as of this event: a withdrawal that commits meanwhile is in it wholly or not at
        // all.
        long last = events.lastSequence();
        Decision decision = history.get(id);
        Draft draft = new Draft();
        draft.add(EntryNames.DECISION, Kind.DECISION, id, 0);
        if (events.covering(id, 0).stream()
                .anyMatch(
                        event -> Kind.WITHDRAWAL.toString().equals(event.contentKind()) && event.sequence() <= last)) {
            draft.add(EntryNames.WITHDRAWAL, Kind.WITHDRAWAL, id, 0);
        }
        JsonFields request = draft.addRun(EntryNames.RUN, decision.runId(), null);
        String today = request.optional("currentFromRun");
        if (today != null) {
            draft.addRun(EntryNames.TODAY, UUID.fromString(today), request.whole("currentFromRank"));
        }
        AuditEvent head = events.oldestAfter(last - 1, EventFilter.ALL, 1).get(0);
        Map<String, Export.Content> entries = new LinkedHashMap<>();
        entries.put(EntryNames.MANIFEST, indented(json -> writeManifest(head, json)));
        entries.putAll(draft.entries);
        boolean admin = actors.isAdmin();
        Predicate<AuditEvent> isWhole = event -> (allEvents && (admin || !event.namesTokenHolder()))
                || decision.networkId().equals(event.networkId())
                || draft.vouchers.contains(event.sequence());
        entries.put(EntryNames.EVENTS, out -> writeEvents(Collections.min(draft.vouchers), last, isWhole, out));
        String network =
                networks.revision(decision.networkId(), decision.revision()).name();
        return new Download(
                network + " decision " + decision.number(),
                out -> zip(entries, LocalDateTime.ofInstant(head.occurredAt(), ZoneOffset.UTC), out));
    }

    /** The entries so far, and the events that vouch for them. */
    private final class Draft {
        final Map<String, Export.Content> entries = new LinkedHashMap<>();
        final Set<Long> vouchers = new HashSet<>();

        Item add(String name, Kind kind, UUID id, int part) throws IOException {
            StoredItems.Vouched vouched = items.read(kind, id, part);
            vouchers.add(vouched.sequence());
            entries.put(name, indented(vouched.item()::write));
            return vouched.item();
        }

        /** Returns the run's request. */
        JsonFields addRun(String folder, UUID run, @Nullable Integer onlyRank) throws IOException {
            JsonFields request =
                    add(folder + EntryNames.REQUEST, Kind.REQUEST, run, 0).fields();
            entries.put(folder + EntryNames.RULES, text(documents.rules(run)));
            UUID networkId = UUID.fromString(request.text("networkId"));
            int revision = request.whole("revision");
            add(folder + EntryNames.REVISION, Kind.REVISION, networkId, revision);
            Network network = networks.load(networkId, revision);
            entries.put(folder + EntryNames.NETWORK, out -> {
                try (InputStream content = networks.json(networkId, revision)) {
                    content.transferTo(out);
                }
            });
            networks.provenanceJson(networkId, revision)
                    .ifPresent(json -> entries.put(folder + EntryNames.PROVENANCE, text(json)));
            Item result = add(folder + EntryNames.RESULT, Kind.RESULT, run, 0);
            entries.put(folder + EntryNames.SUMMARY, text(documents.summary(run)));
            for (JsonFields plan : result.plans()) {
                int rank = plan.whole("rank");
                if (onlyRank == null || onlyRank == rank) {
                    entries.put(folder + EntryNames.plan(rank), indented(json -> {
                        Alternative stored = results.alternative(run, rank);
                        new PlanEntry(stored.plan(), stored.figures().unservedDemand()).write(network, json);
                    }));
                }
            }
            return request;
        }
    }

    private static void writeManifest(AuditEvent head, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("format", EntryNames.FORMAT);
        json.writeNumberField("version", EntryNames.VERSION);
        json.writeStringField("head", head.hash());
        json.writeEndObject();
    }

    private void writeEvents(long first, long last, Predicate<AuditEvent> isWhole, OutputStream out)
            throws IOException {
        try (JsonGenerator json = Json.generator(out).setRootValueSeparator(null)) {
            for (long done = first - 1; done < last; ) {
                List<AuditEvent> batch = events.oldestAfter(done, EventFilter.ALL, EVENTS_PER_FETCH);
                for (AuditEvent event : batch) {
                    if (event.sequence() <= last) {
                        EventLine.write(event, isWhole.test(event), json);
                    }
                }
                done = batch.get(batch.size() - 1).sequence();
            }
        }
    }

    /** Closed only once it is whole, so that a failure leaves no file that looks complete. */
    private static void zip(Map<String, Export.Content> entries, LocalDateTime time, OutputStream out)
            throws IOException {
        ZipOutputStream zip = new ZipOutputStream(out);
        zip.setLevel(Deflater.BEST_SPEED);
        for (Map.Entry<String, Export.Content> content : entries.entrySet()) {
            ZipEntry entry = new ZipEntry(content.getKey());
            entry.setTimeLocal(time);
            zip.putNextEntry(entry);
            content.getValue().writeTo(zip);
        }
        zip.close();
    }

    private static Export.Content text(String text) {
        return out -> out.write(text.getBytes(StandardCharsets.UTF_8));
    }

    private static Export.Content indented(JsonContent content) {
        return out -> {
            try (JsonGenerator json = Json.generator(out).useDefaultPrettyPrinter()) {
                content.writeTo(json);
                json.writeRaw('\n');
            }
        };
    }
}
