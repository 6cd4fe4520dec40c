package org.hubplan.formats.mip;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;

/** Writes a model in free MPS format, column by column. */
public final class MpsWriter {
    private MpsWriter() {}

    /** Leaves the stream open. */
    public static void write(ZeroOneModel model, OutputStream out) throws IOException {
        ModelText text = new ModelText(out);
        text.write(() -> {
            text.legend(model, "*");
            // The last word keeps readers that guess the format from taking this for fixed columns.
            text.line("NAME hubplan FREE");
            text.line("ROWS");
            text.line(" N cost");
            model.constraints()
                    .forEachOrdered(
                            row -> text.line((row.sense() == Constraint.Sense.EQUAL ? " E " : " L ") + row.name()));
            text.line("COLUMNS");
            text.line(" MARKER 'MARKER' 'INTORG'");
            model.variables().filter(Variable::isBinary).forEachOrdered(variable -> writeColumn(model, variable, text));
            text.line(" MARKER 'MARKER' 'INTEND'");
            model.variables()
                    .filter(variable -> !variable.isBinary())
                    .forEachOrdered(variable -> writeColumn(model, variable, text));
            text.line("RHS");
            model.constraints()
                    .filter(row -> row.bound().signum() != 0)
                    .forEachOrdered(row -> text.line(" bound " + row.name() + " " + ModelText.number(row.bound())));
            text.line("BOUNDS");
            model.variables()
                    .filter(Variable::isBinary)
                    .forEachOrdered(variable -> text.line(" UP binary " + variable.name() + " 1"));
            text.line("ENDATA");
        });
    }

    private static void writeColumn(ZeroOneModel model, Variable variable, ModelText text) {
        String start = " " + variable.name() + " ";
        text.line(start + "cost " + ModelText.number(model.objective(variable)));
        model.constraintsAround(variable).forEachOrdered(row -> {
            BigDecimal coefficient = row.coefficient().apply(variable);
            if (coefficient.signum() != 0) {
                text.line(start + row.name() + " " + ModelText.number(coefficient));
            }
        });
    }
}
