package org.hubplan.formats.preparation;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.text.Texts;
import org.hubplan.formats.text.TypedNumber;
import org.hubplan.model.InputErrors;
import org.hubplan.model.InvalidInputException;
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
            "trench-cost",
            "trench-cost-default",
            "drop-cost",
            "route-unit",
            "route-gap",
            "route-reach",
            "nearest");

    private static final String ANY_TABLE = "";

    private final InputErrors errors;
    private final Map<String, CoordinateSystem> systems = new HashMap<>();
    private final Map<String, String> given = new LinkedHashMap<>();
    private String candidates = "";
    private @Nullable LinePrice cablePrice;
    private @Nullable Double cableDefault;
    private @Nullable LinePrice trenchPrice;
    private @Nullable Double trenchDefault;
    private @Nullable Double openingCost;

    @Nullable
    Double splitAbove;

    @Nullable
    String routeLayer;

    @Nullable
    LinePrice dropPrice;

    @Nullable
    LengthUnit routeUnit;

    @Nullable
    Double routeReach;

    @Nullable
    Double routeGap;

    @Nullable
    Integer nearest;

    public PreparationOptions(InputErrors errors) {
        this.errors = errors;
    }

    /** @return false for an option that is not one of these */
    public boolean set(String spelt, String value) {
        String option = flagOf(spelt);
        switch (option) {
            case "crs" -> List.of(value.split(";")).forEach(this::setSystem);
            case "candidates" -> {
                candidates = value.toLowerCase(Locale.ROOT);
                require(candidates() || junctions(), spelt, "terminals or junctions", value);
            }
            case "opening-cost" -> openingCost = number(spelt, value, Limits.COST);
            case "split-above" -> {
                splitAbove = number(spelt, value, Limits.AMOUNT);
                require(splitAbove != 0, spelt, "above 0", value);
            }
            case "route-layer" -> routeLayer = value;
            case "route-cost" -> cablePrice = price(option, value);
            case "route-cost-default" -> cableDefault = number(spelt, value, Limits.COST);
            case "trench-cost" -> trenchPrice = price(option, value);
            case "trench-cost-default" -> trenchDefault = number(spelt, value, Limits.COST);
            case "drop-cost" -> {
                dropPrice = LinePrice.of(option, value);
                require(dropPrice != null && dropPrice.property() == null, spelt, "a price such as 12 or 12/m", value);
            }
            case "route-unit" -> {
                routeUnit = LengthUnit.namedIn(value).orElse(null);
                require(routeUnit != null, spelt, "m, km, ft or mi", value);
            }
            case "route-gap" -> routeGap = number(spelt, value, Limits.COORDINATE);
            case "route-reach" -> routeReach = number(spelt, value, Limits.COORDINATE);
            case "nearest" -> {
                nearest = value.matches("[1-9]\\d{0,8}") ? Integer.valueOf(value) : null;
                require(nearest != null, spelt, "a whole number from 1", value);
            }
            default -> {
                return false;
            }
        }
        given.put(option, value);
        return true;
    }

    /** From {@code splitAbove} to {@code split-above}. */
    public static String flagOf(String option) {
        return option.replaceAll("(?<=[a-z])(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
    }

    /** Refuses options that would have no effect. */
    void check(boolean hasFile, boolean hasStoredRoutes) {
        for (String option : given.keySet()) {
            boolean onAnyRoutes = option.matches("nearest|route-reach") || (option.equals("candidates") && junctions());
            boolean onTheFile = option.matches("(route|trench|drop)-.*") || systems.containsKey("routes");
            if (!hasFile && (onAnyRoutes ? !hasStoredRoutes : onTheFile)) {
                throw new InvalidInputException(
                        "routes",
                        "is missing, and --%s acts on it. Give a layer of lines with --routes"
                                .formatted(
                                        systems.containsKey("routes")
                                                ? "crs routes="
                                                : option.replace("candidates", "candidates junctions")));
            }
            String filled = option.replace("-default", "");
            LinePrice price = filled.equals("route-cost") ? cablePrice : trenchPrice;
            if (!filled.equals(option) && (price == null || price.property() == null)) {
                throw new InvalidInputException(
                        "routes", "--%s fills in for a property. Name that with --%s".formatted(option, filled));
            }
        }
    }

    /** Whether a candidate concentrator is to stand at every terminal. */
    public boolean candidates() {
        return candidates.equals("terminals");
    }

    /** Whether one of the first tier is to stand at every junction of the routes. */
    public boolean junctions() {
        return candidates.equals("junctions");
    }

    /** Whether a network needs no table of concentrators. */
    public boolean makesCandidates() {
        return !candidates.isEmpty();
    }

    public @Nullable Double splitAbove() {
        return splitAbove;
    }

    /** Whether links will cost money along routes, and not bare lengths. */
    public boolean pricesRoutes() {
        return cablePrice != null;
    }

    public @Nullable String routeLayer() {
        return routeLayer;
    }

    @Nullable
    LinePrice cablePrice() {
        return cablePrice == null ? null : cablePrice.orElse(cableDefault);
    }

    @Nullable
    LinePrice trenchPrice() {
        return trenchPrice == null ? null : trenchPrice.orElse(trenchDefault);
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

    private @Nullable LinePrice price(String option, String value) {
        LinePrice price = LinePrice.of(option, value);
        require(
                price != null,
                option,
                "a price such as 45 or 45/m, a property, or prices by its value as in highway:primary=120,track=20",
                value);
        return price;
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
