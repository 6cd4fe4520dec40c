package org.hubplan.model;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rules for one tier above the first. An uplink into it costs its own cost x ({@code linkCostFactor} + {@code
 * loadCostFactor} x the child's load).
 *
 * @param linkCostFactor null for the rule of that name
 * @param maxLinkCost of an uplink into this tier, before any factor
 */
public record TierRules(
        Integer tier,
        @Nullable Double linkCostFactor,
        @Nullable Double loadCostFactor,
        @Nullable Double maxLinkCost,
        @Nullable Integer maxOpen) {
    /** Those that hold for a tier, with both factors filled in. */
    public static TierRules of(Rules rules, int tier) {
        TierRules own = requireNonNullElse(rules.tiers(), List.<TierRules>of()).stream()
                .filter(each -> each.tier == tier)
                .findFirst()
                .orElse(new TierRules(tier, null, null, null, null));
        return new TierRules(
                tier,
                requireNonNullElse(own.linkCostFactor, requireNonNullElse(rules.linkCostFactor(), 1.0)),
                requireNonNullElse(own.loadCostFactor, 0.0),
                own.maxLinkCost,
                own.maxOpen);
    }

    private List<String> clauses() {
        List<String> clauses = new ArrayList<>();
        BiConsumer<String, @Nullable Number> add = (words, value) -> {
            if (value != null) {
                clauses.add(words.formatted(RuleType.number(Decimals.of(value.doubleValue()))));
            }
        };
        add.accept("a unit of uplink is priced at %s", linkCostFactor);
        add.accept("%s more for each unit of load", loadCostFactor);
        add.accept("no uplink dearer than %s", maxLinkCost);
        add.accept("at most %s in use", maxOpen);
        return clauses;
    }

    /** The value of the rule {@code tiers}. */
    record Type() implements RuleType<List<TierRules>> {
        @Override
        public Rule.Kind kind() {
            return Rule.Kind.TIERS;
        }

        @Override
        public @Nullable List<TierRules> canonical(List<TierRules> tiers, String field, InputErrors errors) {
            Map<Integer, TierRules> byTier = new TreeMap<>();
            for (int index = 0; index < tiers.size(); index++) {
                TierRules own = tiers.get(index);
                String place = field + "[" + index + "].";
                if (own == null || own.tier == null) {
                    errors.add(place + "tier", "is required");
                    continue;
                }
                errors.checkRange(place + "tier", own.tier, 2, Limits.TIERS);
                errors.checkRange(place + "linkCostFactor", own.linkCostFactor, 0, 1e9);
                errors.checkRange(place + "loadCostFactor", own.loadCostFactor, 0, 1e9);
                errors.checkRange(place + "maxLinkCost", own.maxLinkCost, 0, Limits.COST);
                errors.checkRange(place + "maxOpen", own.maxOpen, 1, 1e9);
                if (byTier.put(own.tier, own) != null) {
                    errors.add(place + "tier", "tier %d is given twice".formatted(own.tier));
                }
            }
            byTier.values()
                    .removeIf(own -> Stream.of(own.linkCostFactor, own.loadCostFactor, own.maxLinkCost, own.maxOpen)
                            .allMatch(Objects::isNull));
            return byTier.isEmpty() ? null : List.copyOf(byTier.values());
        }

        @Override
        public void checkSites(List<TierRules> tiers, String field, Network network, InputErrors errors) {
            tiers.stream()
                    .filter(own -> own.tier > network.tiers())
                    .forEach(own -> errors.add(field, "the network has no concentrator of tier " + own.tier));
        }

        @Override
        public String text(List<TierRules> tiers) {
            return tiers.stream()
                    .map(own -> "tier %d: %s".formatted(own.tier, String.join(", ", own.clauses())))
                    .collect(Collectors.joining("; "));
        }
    }
}
