package org.hubplan.formats.preparation;

import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.hubplan.formats.gis.Feature;
import org.hubplan.formats.gis.Layer;
import org.hubplan.formats.text.Faults;
import org.hubplan.formats.text.Texts;
import org.hubplan.formats.text.TypedNumber;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Limits;
import org.jspecify.annotations.Nullable;

/** Looks up one price for line after line, and gathers what is wrong with it. */
final class PriceColumn {
    private static final int MOST_LISTED = 25;

    private final Layer layer;
    private final LinePrice price;
    private final Faults faults = new Faults();
    private final Set<String> properties = new LinkedHashSet<>();
    private final Set<String> unpriced = new LinkedHashSet<>();
    private boolean isThere;

    PriceColumn(Layer layer, LinePrice price) {
        this.layer = layer;
        this.price = price;
    }

    /** Negative for a line that is closed; 0 after a fault. */
    double of(Feature feature) {
        Feature.Value value = valueOf(feature);
        String text = value == null ? "" : Texts.clean(value.text());
        Double otherwise = price.otherwise();
        if (value != null && price.isInFile() && !text.isEmpty()) {
            return figure(feature, value);
        }
        Double listed = price.byValue().getOrDefault(text.toLowerCase(Locale.ROOT), otherwise);
        if (listed != null) {
            return listed;
        }
        if (price.isInFile()) {
            return fault(feature, "is empty. Give the cost of such lines with --%s-default".formatted(price.option()));
        }
        if (unpriced.size() < MOST_LISTED) {
            unpriced.add(text);
        }
        return 0;
    }

    /** The value by which the line's price was chosen; empty where there is no such choice. */
    String kindOf(Feature feature) {
        Feature.Value value = price.byValue().isEmpty() ? null : valueOf(feature);
        return value == null ? "" : value.text();
    }

    void throwIfFaulty() {
        String property = price.property();
        if (property != null && !isThere) {
            throw refusal("has no property %s for --%s. %s"
                    .formatted(
                            Texts.quote(property),
                            price.option(),
                            properties.isEmpty()
                                    ? "Its lines have none"
                                    : "Its properties are " + listing(properties)));
        }
        if (!unpriced.isEmpty()) {
            throw refusal("has lines whose %s is %s, and --%s has no price for them. Add them, or give --%3$s-default"
                    .formatted(Texts.quote(String.valueOf(property)), listing(unpriced), price.option()));
        }
        faults.throwIfAny();
    }

    private Feature.@Nullable Value valueOf(Feature feature) {
        String name = price.property();
        Feature.Value value = name == null ? null : feature.properties().get(name);
        if (name != null && value == null) {
            for (String own : feature.properties().keySet()) {
                value = Texts.clean(own).equalsIgnoreCase(name)
                        ? feature.properties().get(own)
                        : value;
                if (properties.size() < MOST_LISTED) {
                    properties.add(own);
                }
            }
        }
        isThere |= value != null;
        return value;
    }

    private double figure(Feature feature, Feature.Value value) {
        double rate = value.number();
        if (Double.isNaN(rate)) {
            TypedNumber typed = TypedNumber.of(Texts.clean(value.text()));
            if (typed.isAmbiguous() && value.text().contains(",")) {
                return fault(
                        feature,
                        "could be read two ways: " + Texts.quote(value.text()) + ". Write it with a decimal point");
            }
            rate = !typed.unit().isEmpty() ? Double.NaN : typed.isAmbiguous() ? typed.withPoint() : typed.value();
        }
        return rate <= Limits.COST
                ? rate
                : fault(feature, "must be a cost per unit of length, but is " + Texts.quote(value.text()));
    }

    private double fault(Feature feature, String message) {
        faults.add(layer.note(feature.number(), Texts.printable(String.valueOf(price.property())), message));
        return 0;
    }

    private static String listing(Set<String> texts) {
        return texts.stream().map(Texts::quote).collect(Collectors.joining(", "));
    }

    private InvalidInputException refusal(String message) {
        return new InvalidInputException(layer.note(null, null, message));
    }
}
