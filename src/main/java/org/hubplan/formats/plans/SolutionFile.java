package org.hubplan.formats.plans;

import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hubplan.formats.mip.Variable;
import org.hubplan.formats.text.TextFile;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.jspecify.annotations.Nullable;

/** Reads another solver's solution of the exported model: any text in which a variable's name is followed by its value. */
public final class SolutionFile {
    private static final Pattern VALUE = Pattern.compile(
            "\\b(" + Variable.DECISION + ")(?:[\\s*,=]++|\"[^>]*? value=\")([+-]?[\\d.]++(?:[eE][+-]?\\d++)?)");

    /** GLPK puts the value of a long name on the next line. */
    private static final Pattern WRAPPED = Pattern.compile("\\s*+\\d++ " + Variable.DECISION + "\\s*+");

    /** Well above the tolerance within which solvers take a value for whole. */
    private static final double ROUNDING = 1e-3;

    private SolutionFile() {}

    public static Plan read(TextFile text, Scenario scenario) throws IOException {
        Map<Variable, Variable> chosen = new HashMap<>();
        boolean any = false;
        try (BufferedReader in = new BufferedReader(text.open())) {
            int row = 0;
            // HiGHS goes on with dual values under the same names.
            for (String line = in.readLine(); line != null && !line.startsWith("# Dual"); line = in.readLine()) {
                row++;
                if (WRAPPED.matcher(line).matches()) {
                    line += " " + requireNonNullElse(in.readLine(), "");
                    row++;
                }
                Matcher value = VALUE.matcher(line);
                Variable variable = value.find() ? Variable.named(value.group(1)) : null;
                if (variable == null) {
                    continue;
                }
                any = true;
                String fault = fault(variable, value.group(2), scenario, chosen);
                if (fault != null) {
                    throw text.file().fault(row, variable.name() + " " + fault);
                }
            }
        }
        if (!any) {
            throw text.file()
                    .fault(
                            null,
                            "holds no plan. Give JSON with an \"assignment\", a table with the columns terminal and concentrator,"
                                    + " or a solver's solution of the exported model");
        }
        return Variable.toPlan(scenario, List.copyOf(chosen.values()));
    }

    /** Notes the variable if it is 1, and returns what is wrong with it, if anything. */
    private static @Nullable String fault(
            Variable variable, String text, Scenario scenario, Map<Variable, Variable> chosen) {
        if (!variable.isIn(scenario)) {
            return "is not in this network's model. Give the network and the rules that the model was exported from";
        }
        double value;
        try {
            value = Double.parseDouble(text);
        } catch (NumberFormatException noNumber) {
            value = Double.NaN;
        }
        if (Math.abs(value) <= ROUNDING) {
            return null;
        }
        if (!(Math.abs(value - 1) <= ROUNDING)) {
            return "is %s, but must be 0 or 1".formatted(Texts.quote(text));
        }
        Variable earlier = chosen.put(variable.choice(), variable);
        return earlier == null || earlier.equals(variable) ? null : "and %s cannot both be 1".formatted(earlier.name());
    }
}
