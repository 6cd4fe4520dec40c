package org.hubplan.formats.imports;

import java.util.List;
import org.hubplan.model.Limits;

/** What a column can hold, and the names under which people keep it. */
enum Field {
    ID("id", "siteid nodeid sitecode identifier code ref reference site node featureid objectid fid", ""),
    NAME("name", "sitename nodename label title nom nombre nome naam bezeichnung", ""),
    LAT("lat", "latitude breite breitengrad latitud latitudine", "lat latitude"),
    LON("lon", "longitude lng long langengrad longitud longitudine", "lon longitude lng long"),
    X("x", "xcoord xcoordinate coordx pointx posx xpos easting east", "x easting"),
    Y("y", "ycoord ycoordinate coordy pointy posy ypos northing north", "y northing"),
    DEMAND(
            "demand",
            "weight load traffic bandwidth requirement bedarf demande demanda",
            "demand weight load traffic bandwidth"),
    CURRENT(
            "current",
            "currentconcentrator currenthub currenthoming today todayshub homedon homing concentrator concentratorid"
                    + " hub hubid",
            "current"),
    CAPACITY("capacity", "cap maxload maxdemand kapazitat capacite capacidad", "capacity"),
    OPENING_COST("openingCost", "opencost fixedcost setupcost buildcost", "opening"),
    TERMINAL("terminal", "terminalid customer customerid client clientid", ""),
    CONCENTRATOR("concentrator", "concentratorid hub hubid facility facilityid", ""),
    COST("cost", "linkcost totalcost price distance dist length km", "cost price distance dist length");

    /** How well a column's name fits a field; the first is best. */
    enum Fit {
        /** The point of a GeoJSON feature. */
        GEOMETRY,
        EXACT,
        /** The table's own noun: "Hub ID" among concentrators. */
        OWN_NOUN,
        SYNONYM,
        /** One word of the name, as in "centroid_lat". */
        WORD,
        NONE
    }

    private final String jsonName;
    private final List<String> synonyms;
    private final List<String> words;

    Field(String jsonName, String synonyms, String words) {
        this.jsonName = jsonName;
        this.synonyms = List.of(synonyms.split(" "));
        this.words = List.of(words.split(" "));
    }

    Fit fit(ColumnName column, TableKind table) {
        String key = column.key();
        if (key.equalsIgnoreCase(jsonName)) {
            return Fit.EXACT;
        }
        if (isCoordinate() && key.equals("geometry" + jsonName)) {
            return Fit.GEOMETRY;
        }
        String noun = table == TableKind.TERMINALS ? "(terminal|customer|client)" : "(concentrator|hub|facility)";
        if ((this == ID && key.matches(noun + "(id|code)")) || (this == NAME && key.matches(noun + "name"))) {
            return Fit.OWN_NOUN;
        }
        if (synonyms.contains(key) || (this == ID && key.matches(noun))) {
            return Fit.SYNONYM;
        }
        return column.words().stream().anyMatch(words::contains) ? Fit.WORD : Fit.NONE;
    }

    /** Orders names that fit equally well, where taking the likelier one can do no harm. */
    int preference(ColumnName column) {
        return isNumber() ? 0 : synonyms.indexOf(column.key());
    }

    boolean isCoordinate() {
        return this == LAT || this == LON || this == X || this == Y;
    }

    boolean isNumber() {
        return largest() > 0;
    }

    double largest() {
        return switch (this) {
            case LAT -> 90;
            case LON -> 180;
            case X, Y -> Limits.COORDINATE;
            case DEMAND, CAPACITY -> Limits.AMOUNT;
            case COST, OPENING_COST -> Limits.COST;
            default -> 0;
        };
    }

    @Override
    public String toString() {
        return jsonName;
    }
}
