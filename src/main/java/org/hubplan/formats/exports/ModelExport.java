package org.hubplan.formats.exports;

import org.hubplan.formats.mip.LpWriter;
import org.hubplan.formats.mip.MpsWriter;
import org.hubplan.formats.mip.ZeroOneModel;
import org.hubplan.model.Decimals;
import org.hubplan.model.InputErrors;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Scenario;
import org.jspecify.annotations.Nullable;

/** A scenario's exact 0-1 model as a file for another solver. */
public final class ModelExport {
    private ModelExport() {}

    /**
     * @param mostUnserved the grown demand that may go unserved, in place of ranking plans by it; null for the rules alone
     * @throws InvalidInputException for a format that holds no model, and for a model that is too large to be of use
     */
    public static Export of(Scenario scenario, ExportFormat format, @Nullable Double mostUnserved) {
        InputErrors errors = new InputErrors();
        if (!format.isModel()) {
            errors.add("format", "a 0-1 model is written as mps or lp, not as " + format);
        }
        errors.checkRange("mostUnserved", mostUnserved, 0, Double.MAX_VALUE);
        errors.throwIfAny();
        ZeroOneModel model = ZeroOneModel.of(scenario, mostUnserved == null ? null : Decimals.of(mostUnserved));
        return new Export(
                scenario.network().name() + " model",
                format,
                format == ExportFormat.MPS ? out -> MpsWriter.write(model, out) : out -> LpWriter.write(model, out));
    }

    /** For the exports that otherwise have tables to pick from. */
    static Export inPlaceOfTables(Scenario scenario, ExportFormat format, @Nullable Enum<?> table) {
        if (table != null) {
            throw new InvalidInputException("table", "%s cannot be exported alone as %s".formatted(table, format));
        }
        return of(scenario, format, null);
    }
}
