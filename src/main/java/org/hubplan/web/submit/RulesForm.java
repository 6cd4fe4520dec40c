package org.hubplan.web.submit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hubplan.model.Decimals;
import org.hubplan.model.Rules;
import org.hubplan.web.page.Describe;
import org.hubplan.web.page.Fields;
import org.hubplan.web.page.Form;
import org.jspecify.annotations.Nullable;

/** Rules as the fields of a form, and back. Growth is typed in percent, and pins and forbidden links as rows. */
public final class RulesForm {
    private static final String GROWTH = "rules.demandFactor";

    private RulesForm() {}

    /** The rows typed so far, and an empty one for the next. */
    public static List<Rules.Link> rows(Form form, String field) {
        List<Rules.Link> rows = new ArrayList<>(typedRows(form, field));
        rows.add(new Rules.Link("", ""));
        return rows;
    }

    static @Nullable Rules read(Fields fields) {
        Map<String, String> pinned = new HashMap<>();
        for (Rules.Link pin : links(fields, "rules.pinned")) {
            String earlier = pinned.put(pin.terminal(), pin.concentrator());
            if (earlier != null && !earlier.equals(pin.concentrator())) {
                fields.refuse(
                        "rules.pinned", "terminal \"%s\" is pinned to two concentrators".formatted(pin.terminal()));
            }
        }
        return fields.build(() -> new Rules(
                fields.parse(GROWTH, "a percentage above -100, such as 20", RulesForm::demandFactor),
                fields.number("rules.reservePercent"),
                fields.form().values("rules.closed").stream()
                        .flatMap(String::lines)
                        .map(String::strip)
                        .filter(id -> !id.isEmpty())
                        .toList(),
                pinned,
                links(fields, "rules.forbidden"),
                fields.number("rules.maxLinkCost"),
                fields.number("rules.moveCost")));
    }

    static void write(Rules rules, Form form) {
        Double factor = rules.demandFactor();
        form.add(GROWTH, factor == null ? null : Decimals.text(Describe.growthPercent(factor)))
                .add("rules.reservePercent", rules.reservePercent())
                .add("rules.maxLinkCost", rules.maxLinkCost())
                .add("rules.moveCost", rules.moveCost());
        Objects.requireNonNullElse(rules.closed(), List.<String>of()).forEach(id -> form.add("rules.closed", id));
        Objects.requireNonNullElse(rules.pinned(), Map.<String, String>of())
                .forEach((terminal, concentrator) -> addRow(form, "rules.pinned", terminal, concentrator));
        Objects.requireNonNullElse(rules.forbidden(), List.<Rules.Link>of())
                .forEach(link -> addRow(form, "rules.forbidden", link.terminal(), link.concentrator()));
    }

    /** In decimals, so that 10 gives exactly 1.1. */
    static double demandFactor(String growthPercent) {
        BigDecimal growth = Decimals.of(Fields.finite(growthPercent.replaceFirst("\\s*%$", "")));
        double factor = BigDecimal.ONE.add(growth.movePointLeft(2)).doubleValue();
        if (factor <= 0) {
            throw new IllegalArgumentException(growthPercent);
        }
        return factor;
    }

    private static void addRow(Form form, String field, String terminal, String concentrator) {
        form.add(field + ".terminal", terminal).add(field + ".concentrator", concentrator);
    }

    private static List<Rules.Link> links(Fields fields, String field) {
        List<Rules.Link> rows = typedRows(fields.form(), field);
        if (rows.stream()
                .anyMatch(row -> row.terminal().isEmpty() || row.concentrator().isEmpty())) {
            fields.refuse(field, "each row needs both a terminal and a concentrator");
        }
        return rows;
    }

    private static List<Rules.Link> typedRows(Form form, String field) {
        List<String> terminals = form.values(field + ".terminal");
        List<String> concentrators = form.values(field + ".concentrator");
        return IntStream.range(0, Math.min(terminals.size(), concentrators.size()))
                .mapToObj(row -> new Rules.Link(
                        terminals.get(row).strip(), concentrators.get(row).strip()))
                .filter(row -> !row.terminal().isEmpty() || !row.concentrator().isEmpty())
                .toList();
    }
}
