package org.hubplan.decisions.file;

import java.io.IOException;

/** An entry is not laid out as the format says. The message goes on from the entry's name. */
final class Malformed extends IOException {
    private static final long serialVersionUID = 1L;

    Malformed(String message) {
        super(message);
    }
}
