package org.hubplan.formats.imports;

import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.jspecify.annotations.Nullable;

/**
 * What came of an import.
 *
 * @param network null where the report has errors
 */
public record ImportOutcome(@Nullable Network network, ImportReport report) {

    /** @throws InvalidInputException with the report's errors */
    public Network networkOrThrow() {
        if (network == null) {
            throw new InvalidInputException(report.errors());
        }
        return network;
    }
}
