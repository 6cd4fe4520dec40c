package org.hubplan.web.page;

import java.util.Map;
import java.util.Objects;
import org.hubplan.model.InputError;

/** Something wrong in a form. The field is empty where it concerns the form as a whole. */
public record Fault(String field, String message) {
    private static final Map<String, String> LABELS = Map.ofEntries(
            Map.entry("rules.demandFactor", "Demand growth"),
            Map.entry("rules.reservePercent", "Capacity kept free"),
            Map.entry("rules.maxLinkCost", "Dearest link allowed"),
            Map.entry("rules.moveCost", "Cost of a move"),
            Map.entry("rules.closed", "Closed concentrators"),
            Map.entry("rules.pinned", "Pinned terminals"),
            Map.entry("rules.forbidden", "Forbidden links"),
            Map.entry("solver.timeLimitSeconds", "Time limit"),
            Map.entry("alternatives.count", "Number of alternatives"),
            Map.entry("alternatives.minDifference", "Least difference"),
            Map.entry("alternatives.withinPercent", "Most extra cost"),
            Map.entry("demandFactors", "Growth steps"),
            Map.entry("notBefore", "Start"),
            Map.entry("expiresInDays", "Valid for"));

    /** A schedule's faults name the run or study inside it, whose fields its form shows as its own. */
    static Fault of(InputError error) {
        String field = Objects.requireNonNullElse(error.field(), "")
                .replaceFirst("^(run|study)\\.", "")
                .replaceFirst("\\[\\d+]$", "")
                .replaceFirst("^rules\\.pinned\\..*", "rules.pinned");
        return new Fault(field, error.message());
    }

    static boolean isWithin(String field, String name) {
        return field.equals(name) || field.startsWith(name + ".");
    }

    public String sentence() {
        return Show.sentence(message);
    }

    /** The field's name in words. */
    public String label() {
        return LABELS.getOrDefault(field, Show.words(field.substring(field.lastIndexOf('.') + 1)));
    }
}
