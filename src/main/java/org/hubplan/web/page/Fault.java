package org.hubplan.web.page;

import java.util.Map;
import java.util.Objects;
import org.hubplan.model.InputError;
import org.hubplan.model.Rule;

/** Something wrong in a form. The field is empty where it concerns the form as a whole. */
public record Fault(String field, String message) {
    private static final Map<String, String> LABELS = Map.ofEntries(
            Map.entry("rules.backup.demandPercent", "Share of the demand"),
            Map.entry("rules.backup.costPercent", "Share of the link cost"),
            Map.entry("rules.periods.rate", "Growth each year"),
            Map.entry("errorPercent", "Typical error"),
            Map.entry("sweeps", "Rule to vary"),
            Map.entry("sweeps[0].rule", "Rule to vary"),
            Map.entry("solver.timeLimitSeconds", "Time limit"),
            Map.entry("alternatives.count", "Number of alternatives"),
            Map.entry("alternatives.minDifference", "Least difference"),
            Map.entry("alternatives.tradeOff", "Trade cost against"),
            Map.entry("alternatives.differBy", "Plans differ in"),
            Map.entry("alternatives.withinPercent", "Most extra cost"),
            Map.entry("demandFactors", "Growth steps"),
            Map.entry("q", "Words or id"),
            Map.entry("notBefore", "Start"),
            Map.entry("expiresInDays", "Valid for"));

    /** A schedule's faults name the run or study inside it, whose fields its form shows as its own. */
    static Fault of(InputError error) {
        String field = Objects.requireNonNullElse(error.field(), "")
                .replaceFirst("^(run|study)\\.", "")
                .replaceFirst("\\[\\d+]$", "")
                .replaceFirst("^(rules\\.pinned)\\..*|^(rules\\.(?:periods|tiers))\\[.*", "$1$2");
        return new Fault(field, PlainWords.message(error.message()));
    }

    static boolean isWithin(String field, String name) {
        return field.equals(name) || field.startsWith(name + ".");
    }

    public String sentence() {
        return Show.sentence(message);
    }

    /** The field's name in words. */
    public String label() {
        return Rule.ALL.stream()
                .filter(rule -> rule.field().equals(field))
                .map(Rule::label)
                .findFirst()
                .orElse(LABELS.getOrDefault(field, Show.words(field.substring(field.lastIndexOf('.') + 1))));
    }
}
