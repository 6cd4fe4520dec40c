package org.hubplan.web.submit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.Decimals;
import org.hubplan.model.Equipment;
import org.hubplan.model.Limits;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.TierRules;
import org.hubplan.web.page.Fields;
import org.hubplan.web.page.Form;
import org.jspecify.annotations.Nullable;

/** Rules as the fields of a form, and back. Growth is typed in percent, links as rows, and groups as lines. */
public final class RulesForm {
    /** An id of a group: bare, or in quotes where it holds a separator or a quote itself. */
    private static final Pattern MEMBER = Pattern.compile("\\s*+\"((?:[^\"]++|\"\")*+)\"|[^,;\\t]++");

    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\\t\"]");

    private RulesForm() {}

    /** The rows typed so far, and an empty one for the next. */
    public static List<Rules.Link> rows(Form form, String field) {
        List<Rules.Link> rows = new ArrayList<>(typedRows(form, field));
        rows.add(new Rules.Link("", ""));
        return rows;
    }

    static @Nullable Rules read(Fields fields) {
        Rules.Builder rules = Rules.builder();
        Rule.ALL.forEach(rule -> rules.setUntyped(rule, read(rule, fields)));
        return fields.build(rules::build);
    }

    private static @Nullable Object read(Rule<?> rule, Fields fields) {
        String field = rule.field();
        if (rule.equals(Rule.DEMAND_FACTOR)) {
            return fields.parse(field, "a percentage above -100, such as 20", RulesForm::demandFactor);
        }
        return switch (rule.kind()) {
            case NUMBER -> fields.number(field);
            case WHOLE_NUMBER -> fields.whole(field);
            case SWITCH -> fields.form().has(field, true);
            case CONCENTRATORS -> lines(fields.form(), field).toList();
            case PINS -> pins(fields, field);
            case LINKS -> links(fields, field);
            case TERMINAL_GROUPS ->
                lines(fields.form(), field).map(RulesForm::members).toList();
            case SHARES -> shares(fields, field);
            case EQUIPMENT ->
                lines(fields.form(), field)
                        .map(RulesForm::members)
                        .filter(names -> !names.isEmpty())
                        .map(names -> new Equipment(
                                names.get(0),
                                names.size() == 1 ? null : String.join(", ", names.subList(1, names.size()))))
                        .toList();
            case TIERS -> tiers(fields, field);
            case PERIODS -> PeriodsForm.read(fields);
        };
    }

    static void write(Rules rules, Form form) {
        rules.inEffect().stream()
                .filter(rule -> !rule.equals(Rule.PERIODS))
                .forEach(rule -> write(rule, Objects.requireNonNull(rule.in(rules)), form));
        PeriodsForm.write(Objects.requireNonNullElse(rules.periods(), List.of()), form);
    }

    private static void write(Rule<?> rule, Object value, Form form) {
        String field = rule.field();
        if (rule.equals(Rule.DEMAND_FACTOR)) {
            form.add(field, Decimals.text(Rule.growthPercent((Double) value)));
        } else if (value instanceof Rules.Backup shares) {
            form.add(field, true)
                    .add(field + ".demandPercent", shares.demandPercent())
                    .add(field + ".costPercent", shares.costPercent());
        } else if (value instanceof Map<?, ?> pins) {
            pins.forEach((terminal, concentrator) -> addRow(form, field, terminal, concentrator));
        } else if (value instanceof List<?> items) {
            items.forEach(item -> writeItem(field, item, form));
        } else {
            form.add(field, value);
        }
    }

    private static void writeItem(String field, Object item, Form form) {
        if (item instanceof Rules.Link link) {
            addRow(form, field, link.terminal(), link.concentrator());
        } else if (item instanceof Equipment own) {
            form.add(field, quoted(own.concentrator()) + (own.size() == null ? "" : ", " + quoted(own.size())));
        } else if (item instanceof TierRules own) {
            String place = field + "." + own.tier() + ".";
            form.add(place + "linkCostFactor", own.linkCostFactor())
                    .add(place + "loadCostFactor", own.loadCostFactor())
                    .add(place + "maxLinkCost", own.maxLinkCost())
                    .add(place + "maxOpen", own.maxOpen());
        } else if (item instanceof List<?> group) {
            form.add(field, group.stream().map(id -> quoted(id.toString())).collect(Collectors.joining(", ")));
        } else {
            form.add(field, item);
        }
    }

    private static Stream<String> lines(Form form, String field) {
        return form.values(field).stream()
                .flatMap(String::lines)
                .map(String::strip)
                .filter(line -> !line.isEmpty());
    }

    private static List<String> members(String line) {
        return MEMBER.matcher(line)
                .results()
                .map(id ->
                        id.group(1) == null ? id.group().strip() : id.group(1).replace("\"\"", "\""))
                .filter(id -> !id.isEmpty())
                .toList();
    }

    private static String quoted(String id) {
        return NEEDS_QUOTES.matcher(id).find() ? '"' + id.replace("\"", "\"\"") + '"' : id;
    }

    private static Map<String, String> pins(Fields fields, String field) {
        Map<String, String> pins = new HashMap<>();
        for (Rules.Link pin : links(fields, field)) {
            String earlier = pins.put(pin.terminal(), pin.concentrator());
            if (earlier != null && !earlier.equals(pin.concentrator())) {
                fields.refuse(field, "terminal \"%s\" is pinned to two concentrators".formatted(pin.terminal()));
            }
        }
        return pins;
    }

    private static Rules.@Nullable Backup shares(Fields fields, String field) {
        Double demand = fields.number(field + ".demandPercent");
        Double cost = fields.number(field + ".costPercent");
        if (fields.form().has(field, true)) {
            return new Rules.Backup(demand, cost);
        }
        if (demand != null || cost != null) {
            fields.refuse(field, "has a share, but is not ticked. Tick it, or clear the shares");
        }
        return null;
    }

    private static List<TierRules> tiers(Fields fields, String field) {
        return IntStream.rangeClosed(2, Limits.TIERS)
                .mapToObj(tier -> {
                    String place = field + "." + tier + ".";
                    return new TierRules(
                            tier,
                            fields.number(place + "linkCostFactor"),
                            fields.number(place + "loadCostFactor"),
                            fields.number(place + "maxLinkCost"),
                            fields.whole(place + "maxOpen"));
                })
                .toList();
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

    private static void addRow(Form form, String field, Object terminal, Object concentrator) {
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
