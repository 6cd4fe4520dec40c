package org.hubplan.formats.exports;

import java.util.Locale;

/** The tables of an exported plan. */
public enum PlanTable {
    ASSIGNMENTS,
    LOADS,
    MOVES,
    SUMMARY,
    BACKUPS,
    UNSERVED,
    BILL,
    UPLINKS,
    TRENCHES,
    PERIODS;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
