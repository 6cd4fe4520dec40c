package org.hubplan.formats.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hubplan.formats.text.Faults;
import org.hubplan.model.Equipment;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Period;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.TierRules;
import org.jspecify.annotations.Nullable;

/** Rules as JSON: the {@code rules} object of a run request, and the content of a rules file. */
public final class RulesJson {
    private static final List<String> RULES = Rule.ALL.stream().map(Rule::name).toList();
    private static final List<String> LINK = List.of("terminal", "concentrator");
    private static final List<String> SHARES = List.of("demandPercent", "costPercent");

    private static final List<String> EQUIPMENT = List.of("concentrator", "size");
    private static final List<String> TIER =
            List.of("tier", "linkCostFactor", "loadCostFactor", "maxLinkCost", "maxOpen");
    private static final List<String> PERIOD = List.of("name", "budget", "rules");

    private final Faults faults = new Faults();
    private final JsonInput input;

    private RulesJson(JsonParser parser) {
        input = new JsonInput(parser, "rules", faults);
    }

    /** @throws InvalidInputException with every fault, each under the path of its field */
    public static Rules read(InputStream in) throws IOException {
        try (JsonParser parser = Json.FACTORY.createParser(in)) {
            return new RulesJson(parser).readRules();
        }
    }

    private Rules readRules() throws IOException {
        Rules.Builder builder = Rules.builder();
        input.document(() -> readValues()
                .forEach((name, value) -> builder.setUntyped(Rule.named(name).orElseThrow(), value)));
        Rules rules = faults.attempt(builder::build);
        faults.throwIfAny();
        return Objects.requireNonNull(rules);
    }

    private Map<String, Object> readValues() throws IOException {
        Map<String, Object> values = new HashMap<>();
        input.object(RULES, name -> {
            Object value = readValue(Rule.named(name).orElseThrow().kind());
            if (value != null) {
                values.put(name, value);
            }
        });
        return values;
    }

    private @Nullable Object readValue(Rule.Kind kind) throws IOException {
        return switch (kind) {
            case NUMBER -> input.number();
            case WHOLE_NUMBER -> input.whole();
            case SWITCH -> input.truth();
            case CONCENTRATORS -> readIds();
            case PINS -> readPins();
            case LINKS -> readLinks();
            case TERMINAL_GROUPS -> readGroups();
            case SHARES -> readShares();
            case EQUIPMENT -> readEquipment();
            case TIERS -> readTiers();
            case PERIODS -> readPeriods();
        };
    }

    private List<String> readIds() throws IOException {
        List<String> ids = new ArrayList<>();
        input.array(() -> ids.add(input.text()));
        return ids;
    }

    private Map<String, String> readPins() throws IOException {
        Map<String, String> pins = new HashMap<>();
        input.map(terminal -> {
            if (pins.put(terminal, input.text()) != null) {
                input.fault("is given twice");
            }
        });
        return pins;
    }

    private List<Rules.Link> readLinks() throws IOException {
        List<Rules.Link> links = new ArrayList<>();
        input.array(() -> {
            Map<String, String> ends = new HashMap<>();
            if (input.object(LINK, end -> ends.put(end, input.text()))) {
                LINK.stream().filter(end -> !ends.containsKey(end)).forEach(end -> input.fault(end, "is required"));
                links.add(new Rules.Link(ends.getOrDefault("terminal", ""), ends.getOrDefault("concentrator", "")));
            }
        });
        return links;
    }

    private List<List<String>> readGroups() throws IOException {
        List<List<String>> groups = new ArrayList<>();
        input.array(() -> groups.add(readIds()));
        return groups;
    }

    private Rules.Backup readShares() throws IOException {
        Map<String, Double> shares = new HashMap<>();
        input.object(SHARES, share -> shares.put(share, input.number()));
        return new Rules.Backup(shares.get("demandPercent"), shares.get("costPercent"));
    }

    private List<Equipment> readEquipment() throws IOException {
        List<Equipment> all = new ArrayList<>();
        input.array(() -> {
            Map<String, String> names = new HashMap<>();
            if (input.object(EQUIPMENT, field -> names.put(field, input.text()))
                    && !names.containsKey("concentrator")) {
                input.fault("concentrator", "is required");
            }
            all.add(new Equipment(names.getOrDefault("concentrator", ""), names.get("size")));
        });
        return all;
    }

    private List<TierRules> readTiers() throws IOException {
        List<TierRules> tiers = new ArrayList<>();
        input.array(() -> {
            Map<String, Double> numbers = new HashMap<>();
            Map<String, @Nullable Integer> counts = new HashMap<>();
            boolean isObject = input.object(TIER, field -> {
                if (field.equals("tier") || field.equals("maxOpen")) {
                    counts.put(field, input.whole());
                } else {
                    numbers.put(field, input.number());
                }
            });
            Integer tier = counts.get("tier");
            if (tier != null) {
                tiers.add(new TierRules(
                        tier,
                        numbers.get("linkCostFactor"),
                        numbers.get("loadCostFactor"),
                        numbers.get("maxLinkCost"),
                        counts.get("maxOpen")));
            } else if (isObject) {
                input.fault("tier", "is required");
            }
        });
        return tiers;
    }

    private List<Period> readPeriods() throws IOException {
        List<Period> periods = new ArrayList<>();
        input.array(() -> {
            StringBuilder name = new StringBuilder();
            Map<String, Double> budget = new HashMap<>();
            Map<String, Object> rules = new HashMap<>();
            input.object(PERIOD, field -> {
                switch (field) {
                    case "name" -> name.append(input.text());
                    case "budget" -> budget.put(field, input.number());
                    default -> rules.putAll(readValues());
                }
            });
            periods.add(new Period(name.toString(), budget.get("budget"), rules));
        });
        return periods;
    }

    /** Rules, or the value of one, on one line. */
    public static String text(Object value) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = Json.FACTORY.createGenerator(text)) {
            RecordJson.write(value, json);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    /** Writes the rules that have an effect. */
    public static void write(Rules rules, JsonGenerator json) throws IOException {
        json.writeStartObject();
        for (Rule<?> rule : rules.inEffect()) {
            json.writeFieldName(rule.name());
            RecordJson.write(rule.in(rules), json);
        }
        json.writeEndObject();
    }
}
