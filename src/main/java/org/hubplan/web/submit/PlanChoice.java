package org.hubplan.web.submit;

import java.util.UUID;
import org.hubplan.runs.AlternativeRef;

/** A stored alternative as an option of a form. Its value is the run's id and the rank, with a slash between. */
public record PlanChoice(String value, String label) {
    static String valueOf(AlternativeRef alternative) {
        return alternative.runId() + "/" + alternative.rank();
    }

    static AlternativeRef parse(String value) {
        int slash = value.indexOf('/');
        if (slash < 0) {
            throw new IllegalArgumentException(value);
        }
        return new AlternativeRef(
                UUID.fromString(value.substring(0, slash)), Integer.valueOf(value.substring(slash + 1)));
    }
}
