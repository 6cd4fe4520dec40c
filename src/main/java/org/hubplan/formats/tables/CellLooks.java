package org.hubplan.formats.tables;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** What a spreadsheet knows of one row besides its values. Each set holds columns. */
final class CellLooks {
    static final CellLooks PLAIN = new CellLooks(false, new BitSet());

    final boolean hidden;
    final BitSet hiddenColumns;
    final BitSet merged = new BitSet(0);
    final BitSet dates = new BitSet(0);
    final BitSet powers = new BitSet(0);
    final BitSet uncalculated = new BitSet(0);
    final Map<Integer, String> units = new HashMap<>();

    CellLooks(boolean hidden, BitSet hiddenColumns) {
        this.hidden = hidden;
        this.hiddenColumns = hiddenColumns;
    }
}
