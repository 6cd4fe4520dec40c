package org.hubplan.formats.headings;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.hubplan.formats.cells.Degrees;
import org.hubplan.model.Limits;

/** What a column can hold, and the names under which people keep it. */
public enum Field {
    ID("id", "siteid nodeid sitecode identifier code ref reference site node featureid objectid fid", "", ""),
    NAME("name", "sitename nodename label title nom nombre nome naam bezeichnung", "", ""),
    LAT("lat", "latitude breite breitengrad latitud latitudine", "lat latitude", ""),
    LON("lon", "longitude lng long langengrad longitud longitudine", "lon longitude lng long", ""),
    X("x", "xcoord xcoordinate coordx pointx posx xpos easting east", "x easting", "rechtswert ostwert xcor"),
    Y("y", "ycoord ycoordinate coordy pointy posy ypos northing north", "y northing", "hochwert nordwert ycor"),
    DEMAND(
            "demand",
            "weight load traffic bandwidth requirement bedarf demande demanda",
            "demand weight load traffic bandwidth",
            "population household people persons subscriber students pupils patients quantity volume orders"
                    + " consumption"),
    CURRENT(
            "current",
            "currentconcentrator currenthub currenthoming today todayshub homedon homing concentrator concentratorid"
                    + " hub hubid",
            "current",
            ""),
    CAPACITY(
            "capacity",
            "cap maxload maxdemand kapazitat capacite capacidad",
            "capacity",
            "supply availability throughput seats beds"),
    OPENING_COST("openingCost", "opencost fixedcost setupcost buildcost", "", ""),
    MAX_TERMINALS("maxTerminals", "maximumterminals maxcustomers maxclients", "", ""),
    MIN_LOAD("minLoad", "minimumload leastload", "", ""),
    ZONE("zone", "failurezone", "", ""),
    RUNNING_COST("runningCost", "opex", "", ""),
    LOAD_COST("loadCost", "costperload", "", ""),
    TIER("tier", "networktier", "", ""),
    INSTALLED("installed", "installedsize existing isexisting exists built alreadybuilt", "", ""),
    REQUIRED("required", "isrequired mandatory mustopen mustbeopen forced forceopen predefined predefinedloc", "", ""),
    PARENT("parent", "parentid upstream", "", ""),
    LENGTH("length", "length", "", ""),
    PART_OF("partOf", "splitfrom", "", ""),
    TERMINAL("terminal", "terminalid customer customerid client clientid", "", ""),
    CONCENTRATOR("concentrator", "concentratorid hub hubid facility facilityid", "", ""),
    COST("cost", "linkcost totalcost price distance dist length km", "", "");

    /** How well a column's name fits a field; the first is best. */
    public enum Fit {
        /** The point of a GeoJSON feature. */
        GEOMETRY,
        EXACT,
        /** The table's own noun: "Hub ID" among concentrators. */
        OWN_NOUN,
        SYNONYM,
        /** One word of the name, as in "centroid_lat". */
        WORD,
        /** Such a word in the plural, in another language or run into the next, as in "yearlydemands". */
        STEM,
        /** What often serves as the field, as a population does as the demand. */
        HINT,
        NONE;

        public boolean isAtLeast(Fit other) {
            return compareTo(other) <= 0;
        }
    }

    private static final Pattern OWN_TERMINAL = Pattern.compile("(terminal|customer|client)(id|code|name|)");
    private static final Pattern OWN_CONCENTRATOR = Pattern.compile("(concentrator|hub|facility)(id|code|name|)");
    private static final Set<String> NO_AMOUNT = Vocabulary.set(
            "code name type class category index idx rank date status flag factor utilisation growth density");
    private static final Set<String> BEFORE_A_PLACE = Vocabulary.set("per at of by in for to from");
    private static final Set<String> PART_OF_AN_AMOUNT = Vocabulary.set("min used std sd stdev deviation variance");

    private final String jsonName;
    private final List<String> synonyms;
    private final Set<String> words;
    private final Set<String> hints;

    Field(String jsonName, String synonyms, String words, String hints) {
        this.jsonName = jsonName;
        this.synonyms = List.of(synonyms.split(" "));
        this.words = Vocabulary.set(words);
        this.hints = Vocabulary.set(hints);
    }

    public Fit fit(ColumnName column, TableKind table) {
        String key = column.key();
        // A length is the cost unless another column is.
        if (this == LENGTH) {
            return Fit.NONE;
        }
        if (key.equalsIgnoreCase(jsonName)) {
            return Fit.EXACT;
        }
        if (isCoordinate() && key.equals("geometry" + jsonName)) {
            return Fit.GEOMETRY;
        }
        if (synonyms.contains(key) || isCutShort(column)) {
            return Fit.SYNONYM;
        }
        return switch (this) {
            case ID, NAME -> fitAsLabel(column, table);
            case OPENING_COST -> CostHeading.fitAsOpeningCost(column);
            case RUNNING_COST -> CostHeading.isRunningCost(column) ? Fit.WORD : Fit.NONE;
            case COST -> CostHeading.measure(column) == CostHeading.Measure.NONE ? Fit.NONE : Fit.WORD;
            case CURRENT -> column.words().contains("current") ? Fit.WORD : Fit.NONE;
            case DEMAND, CAPACITY, LAT, LON, X, Y -> fitByWords(column, table);
            default -> Fit.NONE;
        };
    }

    /** A Shapefile keeps ten characters of a heading. */
    private boolean isCutShort(ColumnName column) {
        String key = column.key();
        return column.text().length() == 10
                && key.length() >= 9
                && jsonName.regionMatches(true, 0, key, 0, key.length());
    }

    private Fit fitAsLabel(ColumnName column, TableKind table) {
        String key = column.key();
        if (table == TableKind.SIZES) {
            return key.matches("size(name|id)?|model|type|equipment|id") ? Fit.SYNONYM : Fit.NONE;
        }
        boolean terminals = table == TableKind.TERMINALS;
        if ((terminals ? OWN_TERMINAL : OWN_CONCENTRATOR).matcher(key).matches()) {
            if (key.endsWith("name") != (this == NAME)) {
                return Fit.NONE;
            }
            return key.matches(".*(id|code|name)") ? Fit.OWN_NOUN : Fit.SYNONYM;
        }
        Set<String> own = terminals ? Vocabulary.TERMINAL : Vocabulary.CONCENTRATOR;
        if (this == NAME || column.stems().isEmpty() || column.has("name") || column.has("current")) {
            return Fit.NONE;
        }
        boolean label = column.stems().size() > 1
                && (Vocabulary.LABEL.contains(column.last())
                        || column.stems().get(0).equals("id"));
        if (column.hasAny(own)) {
            boolean noun = column.stems().size() == 1
                    && !key.endsWith("s")
                    && !column.last().matches("demand|supply");
            boolean point = column.stems().size() == 2 && Vocabulary.PLACE.contains(column.last());
            return label || noun || point ? Fit.STEM : Fit.NONE;
        }
        boolean otherEnd = terminals && column.hasAny(Vocabulary.CONCENTRATOR);
        return label && column.has("id") && !otherEnd ? Fit.HINT : Fit.NONE;
    }

    private Fit fitByWords(ColumnName column, TableKind table) {
        boolean word = column.words().stream().anyMatch(words::contains);
        if (isCoordinate()) {
            boolean stem = column.hasAny(words) || column.hasAny(hints);
            return column.has("id") ? Fit.NONE : word ? Fit.WORD : stem ? Fit.STEM : Fit.NONE;
        }
        if (namesSomethingElse(column) || column.hasAny(Vocabulary.MONEY)) {
            return Fit.NONE;
        }
        if (word && !column.hasAny(PART_OF_AN_AMOUNT)) {
            return Fit.WORD;
        }
        // A link's demand replaces its terminal's, which no mere hint may do.
        if (table == TableKind.LINKS) {
            return Fit.NONE;
        }
        if (column.hasAny(words)) {
            return column.hasAny(PART_OF_AN_AMOUNT) ? Fit.HINT : Fit.STEM;
        }
        boolean mostDemand =
                this == CAPACITY && column.has("max") && (column.hasAny(DEMAND.words) || column.hasAny(DEMAND.hints));
        boolean headCount =
                this == DEMAND && column.words().stream().anyMatch(plural -> plural.matches("customers|users|clients"));
        return column.hasAny(hints) || mostDemand || headCount ? Fit.HINT : Fit.NONE;
    }

    /** Whether a heading that mentions an amount holds something about it: "demand_id", "demand point", "load factor". */
    static boolean namesSomethingElse(ColumnName column) {
        boolean place = column.last().matches("point|node|site|location|zone|region|number")
                && column.hasAny(DEMAND.words)
                && !column.hasAny(BEFORE_A_PLACE);
        return column.stems().size() > 1 && (column.has("id") || NO_AMOUNT.contains(column.last()) || place);
    }

    /** Orders names that fit equally well, where taking the likelier one can do no harm. */
    public int preference(ColumnName column) {
        if (this == OPENING_COST) {
            return column.has("total") ? 0 : column.has("fixed") || column.has("opening") ? 1 : 2;
        }
        return isNumber() ? 0 : synonyms.indexOf(column.key());
    }

    public boolean isCoordinate() {
        return this == LAT || this == LON || this == X || this == Y;
    }

    /** The other coordinate of a position, or the other end of a link. */
    public Field partner() {
        return switch (this) {
            case LAT -> LON;
            case LON -> LAT;
            case X -> Y;
            case Y -> X;
            case TERMINAL -> CONCENTRATOR;
            default -> TERMINAL;
        };
    }

    /** This latitude or longitude in a cell, or NaN. */
    public double angle(String text) {
        return this == LAT ? Degrees.latitude(text) : Degrees.longitude(text);
    }

    public boolean isWhole() {
        return this == MAX_TERMINALS || this == TIER;
    }

    public boolean isNumber() {
        return largest() > 0;
    }

    public double largest() {
        return switch (this) {
            case LAT -> 90;
            case LON -> 180;
            case X, Y -> Limits.COORDINATE;
            case DEMAND, CAPACITY, MIN_LOAD -> Limits.AMOUNT;
            case COST, OPENING_COST, RUNNING_COST, LOAD_COST, LENGTH -> Limits.COST;
            case TIER -> Limits.TIERS;
            case MAX_TERMINALS -> Integer.MAX_VALUE;
            default -> 0;
        };
    }

    @Override
    public String toString() {
        return jsonName;
    }
}
