package org.hubplan.model;

/** A named part of a plan's cost. Results, exports, pages and the signed decision walk these, and so always add up. */
public enum CostTerm {
    /** Of homes and backups, as the rules price them. */
    LINKS("linkCost", "links"),
    UPLINKS("uplinkCost", "uplinks"),
    TRENCHES("trenchCost", "trenches"),
    /** Less what is already installed. */
    OPENING("openingCost", "opening sites"),
    RUNNING("runningCost", "running sites"),
    LOAD("loadCost", "carrying load"),
    MOVES("moveCost", "moves"),
    UNSERVED("unservedCost", "unserved demand");

    private final String field;
    private final String label;

    CostTerm(String field, String label) {
        this.field = field;
        this.label = label;
    }

    /** What is paid for, in a planner's words. */
    public String label() {
        return label;
    }

    /** The name in results and exports. */
    @Override
    public String toString() {
        return field;
    }
}
