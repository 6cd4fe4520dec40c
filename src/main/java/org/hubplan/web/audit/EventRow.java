package org.hubplan.web.audit;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.Map;
import org.hubplan.audit.AuditEvent;
import org.hubplan.web.page.PlainWords;
import org.hubplan.web.page.Show;
import org.jspecify.annotations.Nullable;

/**
 * An audit event as the list shows it.
 *
 * @param address the page of what it changed, where there is one
 * @param details its plain values, each with its name in words
 */
public record EventRow(AuditEvent event, @Nullable String address, List<String> details) {
    private static final Map<String, String> SECTIONS = Map.of(
            "network", "networks", "run", "runs", "study", "studies", "schedule", "schedules", "decision", "decisions");

    static EventRow of(AuditEvent event, ObjectMapper json) {
        String section = SECTIONS.get(event.action().replaceFirst("\\..*", ""));
        return new EventRow(
                event,
                section == null ? null : "/" + section + "/" + Show.encoded(event.subjectId()),
                details(event.details(), json));
    }

    private static List<String> details(String stored, ObjectMapper json) {
        try {
            return json.readTree(stored).properties().stream()
                    .filter(detail -> detail.getValue().isValueNode()
                            && !detail.getValue().isNull())
                    .filter(detail -> !detail.getKey().endsWith("Id"))
                    .map(detail -> Show.words(detail.getKey()) + ": " + inWords(detail.getValue()))
                    .toList();
        } catch (JsonProcessingException tamperedWith) {
            return List.of(stored);
        }
    }

    private static String inWords(JsonNode value) {
        return value.isFloatingPointNumber() ? Show.number(value.decimalValue()) : PlainWords.message(value.asText());
    }
}
