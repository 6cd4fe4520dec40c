package org.hubplan.formats.mip;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;

/** Writes a model in CPLEX's LP format, row by row and with a term on each line. */
public final class LpWriter {
    /** The format has no sum without terms, as that of a terminal without links would be. */
    private static final String EMPTY_SUM = "  + 0 nothing";

    private LpWriter() {}

    /** Leaves the stream open. */
    public static void write(ZeroOneModel model, OutputStream out) throws IOException {
        ModelText text = new ModelText(out);
        text.write(() -> {
            text.legend(model, "\\");
            text.line("Minimize");
            text.line(" cost:");
            model.variables().forEachOrdered(variable -> text.line(term(model.objective(variable), variable)));
            if (model.variables().findAny().isEmpty()) {
                text.line(EMPTY_SUM);
            }
            text.line("Subject To");
            model.constraints().forEachOrdered(row -> writeRow(row, text));
            text.line("Binary");
            model.variables().filter(Variable::isBinary).forEachOrdered(variable -> text.line(" " + variable.name()));
            text.line("End");
        });
    }

    private static void writeRow(Constraint row, ModelText text) {
        text.line(" " + row.name() + ":");
        row.terms().forEachOrdered(term -> text.line(term(term.coefficient(), term.variable())));
        if (row.terms().findAny().isEmpty()) {
            text.line(EMPTY_SUM);
        }
        text.line((row.sense() == Constraint.Sense.EQUAL ? "  = " : "  <= ") + ModelText.number(row.bound()));
    }

    private static String term(BigDecimal coefficient, Variable variable) {
        return (coefficient.signum() < 0 ? "  - " : "  + ") + ModelText.number(coefficient.abs()) + " "
                + variable.name();
    }
}
