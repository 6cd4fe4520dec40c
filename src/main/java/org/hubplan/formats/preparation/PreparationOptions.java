package org.hubplan.formats.preparation;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.text.Texts;
import org.hubplan.formats.text.TypedNumber;
import org.hubplan.model.InputErrors;
import org.hubplan.model.Limits;
import org.jspecify.annotations.Nullable;

/** The options of an import that say where its coordinates lie and how the network is prepared. */
public final class PreparationOptions {
    /** As form fields. Each may also be spelt as a field of JSON is, such as {@code splitAbove}. */
    public static final List<String> NAMES = List.of(
            "crs",
            "candidates",
            "opening-cost",
            "split-above",
            "route-layer",
            "route-cost",
            "route-cost-default",
            "route-gap",
            "nearest");

    private static final String ANY_TABLE = "";

    private final InputErrors errors;
    private final Map<String, CoordinateSystem> systems = new HashMap<>();
    private boolean candidates;
    private @Nullable Double openingCost;

    @Nullable
    Double splitAbove;

    @Nullable
    String routeLayer;

    @Nullable
    String routeCost;

    @Nullable
    Double routeCostDefault;

    @Nullable
    Double routeGap;

    @Nullable
    Integer nearest;

    public PreparationOptions(InputErrors errors) {
        this.errors = errors;
    }

    /** @return false for an option that is not one of these */
    public boolean set(String option, String value) {
        switch (option) {
            case "crs" -> List.of(value.split(";")).forEach(this::setSystem);
            case "candidates" -> {
                candidates = value.equalsIgnoreCase("terminals");
                require(candidates, option, "terminals", value);
            }
            case "openingCost", "opening-cost" -> openingCost = number(option, value, Limits.COST);
            case "splitAbove", "split-above" -> {
                splitAbove = number(option, value, Limits.AMOUNT);
                require(splitAbove != 0, option, "above 0", value);
            }
            case "routeLayer", "route-layer" -> routeLayer = value;
            case "routeCost", "route-cost" -> routeCost = value;
            case "routeCostDefault", "route-cost-default" -> routeCostDefault = number(option, value, Limits.COST);
            case "routeGap", "route-gap" -> routeGap = number(option, value, Limits.COORDINATE);
            case "nearest" -> {
                nearest = value.matches("[1-9]\\d{0,8}") ? Integer.valueOf(value) : null;
                require(nearest != null, option, "a whole number from 1", value);
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    /** Whether a candidate concentrator is to stand at every terminal. */
    public boolean candidates() {
        return candidates;
    }

    /** Whether links will cost money along routes, and not bare lengths. */
    public boolean pricesRoutes() {
        return routeCost != null;
    }

    public @Nullable Double openingCost() {
        return openingCost;
    }

    /** The system that the user gave for {@code terminals}, {@code concentrators} or {@code routes} by name. */
    public @Nullable CoordinateSystem systemOf(String table) {
        return systems.get(table);
    }

    /** The system that the user gave for every file that names none. */
    public @Nullable CoordinateSystem defaultSystem() {
        return systems.get(ANY_TABLE);
    }

    private void setSystem(String value) {
        String[] parts = value.strip().split("\\s*=\\s*", 2);
        String table = parts[0].toLowerCase(Locale.ROOT);
        boolean named = parts.length == 2 && table.matches("terminals|concentrators|routes");
        CoordinateSystem system = CoordinateSystem.of(named ? parts[1] : value);
        require(
                system.isOnTheGlobe(),
                "crs",
                "a known EPSG code or the text of a .prj file, as in EPSG:25832 or terminals=EPSG:25832",
                value);
        if (systems.put(named ? table : ANY_TABLE, system) != null) {
            errors.add("crs", "is given twice. Say which file each is for, as in terminals=EPSG:25832");
        }
    }

    private double number(String option, String value, double most) {
        TypedNumber number = TypedNumber.of(value);
        boolean plain = !Double.isNaN(number.withPoint()) && number.unit().isEmpty() && !value.contains(",");
        require(plain, option, "a number such as 1200 or 2.5", value);
        errors.checkRange(option, plain ? number.withPoint() : null, 0, most);
        return number.withPoint();
    }

    private void require(boolean holds, String option, String what, String value) {
        if (!holds) {
            errors.add(option, "must be " + what + ", but is " + Texts.quote(value));
        }
    }
}
