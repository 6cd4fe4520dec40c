package org.hubplan.formats.imports;

import java.util.Locale;

/** The rows that the user may have left out, where they would otherwise stop an import. */
enum Skip {
    /** Links and homes that name a site which its table does not list. */
    UNLISTED,
    NO_POSITION,
    /** Every row of a site after its first, and of a link but its cheapest. */
    REPEATED,
    /** Any row with an error, those above included. */
    FAULTY,
    /** The hidden rows and columns of a workbook, which are no error. */
    HIDDEN;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
