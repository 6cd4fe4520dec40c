package org.hubplan.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The description of one component of {@link Rules}. Validation, the canonical form, JSON, OpenAPI, the run form, the
 * sentences of reports and the sweeps of studies all come from here, and a test holds the manual's table to it.
 *
 * @param <T> the rule's value
 */
public final class Rule<T> {
    public static final Rule<Double> DEMAND_FACTOR = new Rule<>(
            "demandFactor",
            Rules::demandFactor,
            new RuleType.Amount(1e-6, 1e6, 1.0),
            Topic.WHAT_IF,
            "Demand growth",
            "Multiplies every main demand.",
            "Demand %s%%");

    public static final Rule<Double> RESERVE_PERCENT = new Rule<>(
            "reservePercent",
            Rules::reservePercent,
            new RuleType.Amount(0, 100, 0.0),
            Topic.WHAT_IF,
            "Capacity kept free",
            "This share of every concentrator’s main capacity stays free.",
            "%s%% of capacity kept free");

    public static final Rule<List<String>> CLOSED = new Rule<>(
            "closed",
            Rules::closed,
            new RuleType.Concentrators(),
            Topic.SITES,
            "Closed concentrators",
            "These serve nobody, not even as a backup.",
            "Closed: %s");

    public static final Rule<Map<String, String>> PINNED = new Rule<>(
            "pinned",
            Rules::pinned,
            new RuleType.Pins(),
            Topic.HOMES,
            "Pinned terminals",
            "Each of these terminals is served, and has this concentrator as its home.",
            "Pinned: %s");

    public static final Rule<List<Rules.Link>> FORBIDDEN = new Rule<>(
            "forbidden",
            Rules::forbidden,
            new RuleType.Links(),
            Topic.HOMES,
            "Forbidden links",
            "These links carry neither a home nor a backup.",
            "Forbidden: %s");

    public static final Rule<Double> MAX_LINK_COST = new Rule<>(
            "maxLinkCost",
            Rules::maxLinkCost,
            new RuleType.Amount(0, Limits.COST, null),
            Topic.WHAT_IF,
            "Dearest link allowed",
            "No link may cost more, in the link’s own unit, before any factor or weight.",
            "No link dearer than %s");

    public static final Rule<Double> MOVE_COST = new Rule<>(
            "moveCost",
            Rules::moveCost,
            new RuleType.Amount(0, Limits.COST, 0.0),
            Topic.WHAT_IF,
            "Cost of a move",
            "Paid for each terminal that leaves today’s concentrator for another.",
            "A move costs %s");

    public static final Rule<Double> LINK_COST_FACTOR = new Rule<>(
            "linkCostFactor",
            Rules::linkCostFactor,
            new RuleType.Amount(0, 1e9, 1.0),
            Topic.PRICES,
            "Price per unit of link cost",
            "Turns a link’s cost into money, as euros per km do.",
            "A unit of link cost is priced at %s");

    public static final Rule<Boolean> WEIGHT_BY_DEMAND = new Rule<>(
            "weightByDemand",
            Rules::weightByDemand,
            new RuleType.Switch(),
            Topic.PRICES,
            "Weight links by demand",
            "A link’s cost is paid for each unit of demand on it, growth included.",
            "Link costs are per unit of demand");

    public static final Rule<Integer> MAX_OPEN = new Rule<>(
            "maxOpen",
            Rules::maxOpen,
            new RuleType.Count(1),
            Topic.LIMITS,
            "Most sites in use",
            "Counts the concentrators that are a home, a backup or required.",
            "Most concentrators in use: %s");

    public static final Rule<List<String>> REQUIRED = new Rule<>(
            "required",
            Rules::required,
            new RuleType.Concentrators(),
            Topic.SITES,
            "Required concentrators",
            "These are in use, paid for and counted, even if they serve nobody.",
            "Required: %s");

    public static final Rule<Integer> MAX_MOVES = new Rule<>(
            "maxMoves",
            Rules::maxMoves,
            new RuleType.Count(0),
            Topic.LIMITS,
            "Most moves",
            "Counts the terminals that leave today’s concentrator. To be left unserved is no move.",
            "Most moves: %s");

    public static final Rule<Integer> MAX_TERMINALS = new Rule<>(
            "maxTerminals",
            Rules::maxTerminals,
            new RuleType.Count(1),
            Topic.LIMITS,
            "Most terminals on each",
            "Holds for every concentrator, unless its own limit is lower. Backups count too.",
            "Most terminals on a concentrator: %s");

    public static final Rule<Double> MIN_LOAD_PERCENT = new Rule<>(
            "minLoadPercent",
            Rules::minLoadPercent,
            new RuleType.Amount(0, 100, 0.0),
            Topic.LIMITS,
            "Least load",
            "Every concentrator in use carries at least this share of its full capacity.",
            "Every concentrator in use is at least %s%% full");

    public static final Rule<List<List<String>>> TOGETHER = new Rule<>(
            "together",
            Rules::together,
            new RuleType.Groups(true),
            Topic.GROUPS,
            "Terminals kept together",
            "Each group shares one home, or is unserved as a whole.",
            "Together: %s");

    public static final Rule<List<List<String>>> APART = new Rule<>(
            "apart",
            Rules::apart,
            new RuleType.Groups(false),
            Topic.GROUPS,
            "Terminals kept apart",
            "No two terminals of a group share a home.",
            "Apart: %s");

    public static final Rule<Double> UNSERVED_PENALTY = new Rule<>(
            "unservedPenalty",
            Rules::unservedPenalty,
            new RuleType.Amount(0, Limits.COST, null),
            Topic.UNSERVED,
            "Penalty for unserved demand",
            "A terminal may be left out, at this cost for each unit of its demand, growth included.",
            "A unit of unserved demand costs %s");

    public static final Rule<Boolean> ALLOW_UNSERVED = new Rule<>(
            "allowUnserved",
            Rules::allowUnserved,
            new RuleType.Switch(),
            Topic.UNSERVED,
            "Serve as much as possible",
            "Terminals may be left out. Plans rank by unserved demand first and by cost second.",
            "Serve as much demand as possible");

    public static final Rule<Rules.Backup> BACKUP = new Rule<>(
            "backup",
            Rules::backup,
            new RuleType.Shares(),
            Topic.BACKUP,
            "A backup for every terminal",
            "Every served terminal also gets a concentrator in another zone, which reserves a share of its main demand"
                    + " and pays a share of the link. Named resources and terminal limits count it in full.",
            "Every terminal has a backup, at %s");

    public static final Rule<Double> MAX_LINK_LENGTH = new Rule<>(
            "maxLinkLength",
            Rules::maxLinkLength,
            new RuleType.Amount(0, Limits.COST, null),
            Topic.LIMITS,
            "Longest link allowed",
            "No link may be longer, whatever it costs: in km for degrees, and else in the unit of the coordinates or the listed lengths.",
            "No link longer than %s");

    public static final Rule<List<TierRules>> TIERS = new Rule<>(
            "tiers",
            Rules::tiers,
            new TierRules.Type(),
            Topic.TIERS,
            "Higher tiers",
            "For each tier above the first: the price of an uplink into it, its dearest uplink, and its most sites in use.",
            "Uplinks into %s");

    public static final Rule<List<Period>> PERIODS = new Rule<>(
            "periods",
            Rules::periods,
            new Period.Type(),
            Topic.PERIODS,
            "Periods",
            "Plans these periods together, each within its budget and under its own rules laid over the run’s.",
            "Periods: %s");

    public static final Rule<Double> DISCOUNT_PERCENT = new Rule<>(
            "discountPercent",
            Rules::discountPercent,
            new RuleType.Amount(0, 100, 0.0),
            Topic.PERIODS,
            "Discount rate",
            "A period’s cost is divided by one plus this rate, once for each period before it.",
            "Later periods are discounted at %s%%");

    public static final Rule<List<Equipment>> INSTALLED = new Rule<>(
            "installed",
            Rules::installed,
            new Equipment.Type(),
            Topic.SITES,
            "Already paid for",
            "These sites and sizes count as installed, beside those that the network marks.",
            "Already paid for: %s");

    /** In the order of the components of {@link Rules}. */
    public static final List<Rule<?>> ALL = List.of(
            DEMAND_FACTOR,
            RESERVE_PERCENT,
            CLOSED,
            PINNED,
            FORBIDDEN,
            MAX_LINK_COST,
            MOVE_COST,
            LINK_COST_FACTOR,
            WEIGHT_BY_DEMAND,
            MAX_OPEN,
            REQUIRED,
            MAX_MOVES,
            MAX_TERMINALS,
            MIN_LOAD_PERCENT,
            TOGETHER,
            APART,
            UNSERVED_PENALTY,
            ALLOW_UNSERVED,
            BACKUP,
            MAX_LINK_LENGTH,
            TIERS,
            PERIODS,
            DISCOUNT_PERCENT,
            INSTALLED);

    /** What a rule's value is, and so which sites it names. */
    public enum Kind {
        /** A {@code Double}. */
        NUMBER,
        /** An {@code Integer}. */
        WHOLE_NUMBER,
        /** A {@code Boolean}. */
        SWITCH,
        /** A list of concentrator ids. */
        CONCENTRATORS,
        /** A map from terminal id to concentrator id. */
        PINS,
        /** A list of {@link Rules.Link}. */
        LINKS,
        /** A list of lists of terminal ids. */
        TERMINAL_GROUPS,
        /** A {@link Rules.Backup}. */
        SHARES,
        /** A list of {@link Equipment}. */
        EQUIPMENT,
        /** A list of {@link TierRules}. */
        TIERS,
        /** A list of {@link Period}. */
        PERIODS
    }

    /** The heading under which a planner looks for a rule. */
    public enum Topic {
        WHAT_IF("What if"),
        LIMITS("Limit sites, loads or moves"),
        PRICES("Price the links"),
        SITES("Close concentrators or keep them open"),
        HOMES("Pin terminals or forbid links"),
        GROUPS("Keep terminals together or apart"),
        UNSERVED("Leave terminals unserved"),
        BACKUP("Give terminals a backup"),
        TIERS("Price and limit the higher tiers"),
        PERIODS("Plan several years");

        private final String heading;

        Topic(String heading) {
            this.heading = heading;
        }

        public String heading() {
            return heading;
        }
    }

    /** @param neutral the number that means the same as no rule, if there is one */
    public record Range(double least, double most, @Nullable Double neutral) {}

    private final String name;
    private final Function<Rules, @Nullable T> component;
    private final RuleType<T> type;
    private final Topic topic;
    private final String label;
    private final String help;
    private final String sentence;

    private Rule(
            String name,
            Function<Rules, @Nullable T> component,
            RuleType<T> type,
            Topic topic,
            String label,
            String help,
            String sentence) {
        this.name = name;
        this.component = component;
        this.type = type;
        this.topic = topic;
        this.label = label;
        this.help = help;
        this.sentence = sentence;
    }

    public static Optional<Rule<?>> named(String name) {
        return ALL.stream().filter(rule -> rule.name.equals(name)).findFirst();
    }

    /** The name in JSON. */
    public String name() {
        return name;
    }

    /** The path under which faults are reported. */
    public String field() {
        return "rules." + name;
    }

    public Kind kind() {
        return type.kind();
    }

    /** Null unless the value is one number. */
    public @Nullable Range range() {
        return type.range();
    }

    public Topic topic() {
        return topic;
    }

    /** The name in a planner's words. */
    public String label() {
        return label;
    }

    /** What the rule means, in whole sentences. */
    public String help() {
        return help;
    }

    /** The rule's value; null where it is not in effect. */
    public @Nullable T in(Rules rules) {
        return component.apply(rules);
    }

    /** The rule with its value, as a line of a report; null where it is not in effect. */
    public @Nullable String sentence(Rules rules) {
        T value = in(rules);
        if (value == null) {
            return null;
        }
        if (equals(DEMAND_FACTOR) && value instanceof Double factor) {
            return sentence.formatted((factor > 1 ? "+" : "") + RuleType.number(growthPercent(factor)));
        }
        return sentence.formatted(type.text(value));
    }

    /** A demand factor as planners speak of it: 1.2 is 20. */
    public static BigDecimal growthPercent(double demandFactor) {
        return Decimals.tidy(Decimals.of(demandFactor).subtract(BigDecimal.ONE).movePointRight(2));
    }

    @Nullable
    T canonical(@Nullable T value, InputErrors errors) {
        return value == null ? null : type.canonical(value, field(), errors);
    }

    @SuppressWarnings("unchecked")
    @Nullable
    Object canonicalUntyped(Object value, String field, InputErrors errors) {
        return type.canonical((T) value, field, errors);
    }

    void checkSites(Rules rules, Network network, InputErrors errors) {
        T value = in(rules);
        if (value != null) {
            type.checkSites(value, field(), network, errors);
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
