package org.hubplan.webhooks;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An event, in JSON for programs and in a sentence for people.
 *
 * @param data a JSON object
 */
record Message(WebhookEvent event, UUID subjectId, Instant occurredAt, String data) {
    private static final ObjectMapper JSON =
            new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
    private static final Pattern UNSEEN = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202a-\\u202e\\u2066-\\u2069]+");
    private static final int LONGEST_QUOTE = 300;

    /** @param origin where the pages are, such as {@code https://hubplan.example.com} */
    byte[] body(String origin, Webhook.Format format) {
        String link = origin + event.pageOf(subjectId);
        String text = sentence() + " " + link;
        try {
            return JSON.writeValueAsBytes(
                    format == Webhook.Format.TEXT
                            ? JSON.createObjectNode().put("text", text)
                            : JSON.createObjectNode()
                                    .put("type", event.toString())
                                    .put("timestamp", occurredAt.toString())
                                    .put("text", text)
                                    .put("link", link)
                                    .putRawValue("data", new RawValue(data)));
        } catch (JsonProcessingException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }

    String sentence() {
        JsonNode facts;
        try {
            facts = JSON.readTree(data);
        } catch (JsonProcessingException damaged) {
            throw new UncheckedIOException(damaged);
        }
        String network = " on " + quoted(facts.path("networkName"));
        String sentence = switch (event) {
            case RUN_FINISHED -> subject("run", facts) + network + " " + runEnding(facts);
            case STUDY_FINISHED -> subject("study", facts) + network + " has ended: " + tally(facts.path("progress"));
            case DECISION_MADE ->
                "Decision %s%s: %s adopted a plan that costs %s"
                        .formatted(facts.path("number").asInt(), network, plain(facts.path("decidedBy")), cost(facts));
            case SCHEDULE_FAILED ->
                subject("schedule", facts) + network + " submitted nothing: " + plain(facts.path("failure"));
        };
        return sentence.endsWith(".") ? sentence : sentence + ".";
    }

    private static String subject(String kind, JsonNode facts) {
        String named = facts.hasNonNull("name") ? "The " + kind + " " + quoted(facts.path("name")) : "A " + kind;
        JsonNode scenario = facts.path("scenario");
        boolean saysMore = scenario.isTextual() && !facts.path("name").asText().contains(scenario.asText());
        return saysMore ? named + " (" + plain(scenario) + ")" : named;
    }

    private static String runEnding(JsonNode run) {
        return switch (run.path("state").asText()) {
            case "failed" -> "failed: " + plain(run.path("failure"));
            case "cancelled" ->
                run.hasNonNull("cost") ? "was cancelled with a plan that costs " + cost(run) : "was cancelled";
            default ->
                switch (run.path("outcome").asText()) {
                    case "optimal" -> "found an optimal plan that costs " + cost(run);
                    case "feasible" -> "found a plan that costs " + cost(run);
                    case "infeasible" -> "proved that there is no plan";
                    default -> "found no plan";
                };
        };
    }

    private static String tally(JsonNode runs) {
        int total = runs.path("total").asInt();
        return "%s of %s %s succeeded".formatted(runs.path("succeeded").asInt(), total, total == 1 ? "run" : "runs")
                + Stream.of("failed", "cancelled")
                        .filter(state -> runs.path(state).asInt() > 0)
                        .map(state -> ", " + runs.path(state).asInt() + " " + state)
                        .collect(Collectors.joining());
    }

    /** The cost of a plan that leaves terminals out must not pass for that of serving them all. */
    private static String cost(JsonNode facts) {
        JsonNode unserved = facts.path("unservedDemand");
        return number(facts.path("cost"))
                + (unserved.asDouble() > 0 ? " and leaves a demand of " + number(unserved) + " unserved" : "");
    }

    private static String number(JsonNode value) {
        BigDecimal exact = value.decimalValue().stripTrailingZeros();
        return String.format(Locale.ROOT, "%,." + Math.max(0, exact.scale()) + "f", exact);
    }

    private static String quoted(JsonNode text) {
        return "\"" + plain(text) + "\"";
    }

    /** Chat tools read {@code <!channel>}, {@code @all} and {@code [words](address)} as mentions and disguised links. */
    private static String plain(JsonNode text) {
        String line = UNSEEN.matcher(text.asText())
                .replaceAll(" ")
                .replace('<', '‹')
                .replace('>', '›')
                .replace('[', '(')
                .replace(']', ')')
                .replace('@', '＠');
        return line.codePointCount(0, line.length()) <= LONGEST_QUOTE
                ? line
                : line.substring(0, line.offsetByCodePoints(0, LONGEST_QUOTE)) + "…";
    }
}
