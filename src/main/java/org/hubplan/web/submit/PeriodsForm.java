package org.hubplan.web.submit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hubplan.formats.json.RulesJson;
import org.hubplan.model.Decimals;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Limits;
import org.hubplan.model.Period;
import org.hubplan.model.Rule;
import org.hubplan.web.page.Fields;
import org.hubplan.web.page.Form;
import org.jspecify.annotations.Nullable;

/** The rule {@code periods} as a rate of growth and a row for each year, or for a run of years that are alike. */
public final class PeriodsForm {
    private static final String FIELD = Rule.PERIODS.field();
    private static final String GROWTH = Rule.DEMAND_FACTOR.name();
    private static final Pattern YEARS = Pattern.compile("\\d{4}( to | ?[-–] ?)\\d{4}");
    private static final MathContext FACTOR_DIGITS = new MathContext(6);

    /** As typed. The growth is over today's demand, and the rules are JSON. */
    public record Row(String name, String budget, String growth, String rules) {
        private static final Row EMPTY = new Row("", "", "", "");
    }

    private PeriodsForm() {}

    /** The rows typed so far, and an empty one for the next. */
    static List<Row> rows(Form form) {
        List<Row> rows = new ArrayList<>(typedRows(form));
        rows.add(Row.EMPTY);
        return rows;
    }

    static void write(List<Period> periods, Form form) {
        for (Period period : periods) {
            Map<String, Object> own = new LinkedHashMap<>(requireNonNullElse(period.rules(), Map.of()));
            // A factor of 1 is said all the same: it lifts the run's own.
            Object factor = own.get(GROWTH) instanceof Number ? own.remove(GROWTH) : null;
            // In quotes, a name such as 2027-2028 is one period.
            form.add(
                            FIELD + ".name",
                            YEARS.matcher(period.name()).matches() ? '"' + period.name() + '"' : period.name())
                    .add(FIELD + ".budget", requireNonNullElse(period.budget(), ""))
                    .add(
                            FIELD + ".growth",
                            factor instanceof Number number
                                    ? Decimals.text(Rule.growthPercent(number.doubleValue()))
                                    : "")
                    .add(FIELD + ".rules", own.isEmpty() ? "" : RulesJson.text(own));
        }
    }

    static List<Period> read(Fields fields) {
        Double rate = fields.parse(FIELD + ".rate", "a percentage above -100, such as 5", RulesForm::demandFactor);
        // Its faults are told where that rule is read.
        Double first = new Fields(fields.form()).parse(Rule.DEMAND_FACTOR.field(), "", RulesForm::demandFactor);
        List<Period> periods = new ArrayList<>();
        for (Row row : typedRows(fields.form())) {
            Double budget = cell(fields, row, row.budget(), "a budget such as 50000", Fields::finite);
            Double growth = cell(fields, row, row.growth(), "a growth above -100%", RulesForm::demandFactor);
            Map<String, Object> further =
                    cell(fields, row, row.rules(), "rules such as {\"closed\": [\"C3\"]}", PeriodsForm::rules);
            for (String name : names(row.name())) {
                Map<String, Object> own = new LinkedHashMap<>(requireNonNullElse(further, Map.of()));
                if (growth != null) {
                    own.put(GROWTH, growth);
                } else if (rate != null && !periods.isEmpty()) {
                    BigDecimal grown = Decimals.of(rate).pow(periods.size(), MathContext.DECIMAL64);
                    own.putIfAbsent(
                            GROWTH,
                            grown.multiply(Decimals.of(requireNonNullElse(first, 1.0)), FACTOR_DIGITS)
                                    .doubleValue());
                }
                periods.add(new Period(name, budget, own));
            }
        }
        if (rate != null && periods.isEmpty()) {
            fields.refuse(FIELD, "has a growth for each year, but no years");
        }
        return periods;
    }

    private static List<String> names(String typed) {
        if (!YEARS.matcher(typed).matches()) {
            return List.of(typed.replaceFirst("^\"(\\d{4}.*\\d{4})\"$", "$1"));
        }
        int from = Integer.parseInt(typed.substring(0, 4));
        int to = Integer.parseInt(typed.substring(typed.length() - 4));
        return IntStream.rangeClosed(Math.min(from, to), Math.max(from, to))
                .limit(Limits.PERIODS + 1L)
                .mapToObj(String::valueOf)
                .toList();
    }

    private static <T> @Nullable T cell(
            Fields fields, Row row, String text, String expected, Function<String, T> parser) {
        try {
            return text.isEmpty() ? null : parser.apply(text);
        } catch (IllegalArgumentException malformed) {
            fields.refuse(
                    FIELD,
                    "%s needs %s, not “%s”".formatted(row.name().isEmpty() ? "each row" : row.name(), expected, text));
            return null;
        }
    }

    private static Map<String, Object> rules(String json) {
        String whole = "{\"periods\": [{\"name\": \"any\", \"rules\": " + json + "}]}";
        try {
            List<Period> read = RulesJson.read(new ByteArrayInputStream(whole.getBytes(UTF_8)))
                    .periods();
            return requireNonNullElse(requireNonNull(read).get(0).rules(), Map.of());
        } catch (IOException | InvalidInputException faulty) {
            throw new IllegalArgumentException(json, faulty);
        }
    }

    private static List<Row> typedRows(Form form) {
        return IntStream.range(0, form.values(FIELD + ".name").size())
                .mapToObj(row -> new Row(
                        typed(form, "name", row),
                        typed(form, "budget", row),
                        typed(form, "growth", row),
                        typed(form, "rules", row)))
                .filter(row -> !row.equals(Row.EMPTY))
                .toList();
    }

    private static String typed(Form form, String column, int row) {
        List<String> cells = form.values(FIELD + "." + column);
        return row < cells.size() ? cells.get(row).strip() : "";
    }
}
