package org.hubplan.formats.tables;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Streams tables that spreadsheets open. Text stays text there, even where it looks like a formula. Closing finishes
 * the file and leaves the stream open.
 */
public interface TableWriter extends Closeable {
    /** Starts a table. A workbook takes any number, one per sheet; CSV takes one. */
    void table(String name, List<String> header) throws IOException;

    /** Numbers are written as numbers, null as an empty cell, and anything else as its text. */
    void row(@Nullable Object... cells) throws IOException;
}
