package org.hubplan.model;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The conditions under which rules make sense on a network. */
final class ScenarioValidation {
    private final Network network;
    private final InputErrors errors = new InputErrors();

    private ScenarioValidation(Network network) {
        this.network = network;
    }

    static void check(Network network, Rules rules) {
        ScenarioValidation validation = new ScenarioValidation(network);
        validation.checkOrdinary(rules);
        validation.errors.throwIfAny();
        validation.checkPeriods(rules);
        validation.errors.throwIfAny();
    }

    private void checkOrdinary(Rules rules) {
        for (Rule<?> rule : Rule.ALL) {
            rule.checkSites(rules, network, errors);
        }
        if (rules.mayLeaveUnserved()) {
            checkOwnDemands(rules);
        }
        if (rules.maxLinkLength() != null && !network.hasTrenches()) {
            checkLengths();
        }
        if (rules.backup() != null) {
            refuseTiersAndTrenches(Rule.BACKUP);
        }
        requireNonNullElse(rules.pinned(), Map.<String, String>of()).forEach((terminal, home) -> {
            int site = network.concentratorIndex(home);
            if (site != Network.NONE && network.concentrators().get(site).tier() > 1) {
                errors.add(
                        Rule.PINNED.field() + "." + terminal,
                        "\"%s\" is not of tier 1, where terminals are homed".formatted(home));
            }
        });
    }

    /** To leave out a terminal whose demand stands only on its links would be free, so nobody would be served. */
    private void checkOwnDemands(Rules rules) {
        Rule<?> rule = rules.allowUnserved() != null ? Rule.ALLOW_UNSERVED : Rule.UNSERVED_PENALTY;
        String why =
                "counts the demand of unserved terminals, but \"%s\" has a demand only on its links. Give each terminal a demand of its own too";
        network.terminals().stream()
                .filter(terminal -> terminal.demand() == null)
                .findFirst()
                .ifPresent(terminal -> errors.add(rule.field(), why.formatted(terminal.id())));
    }

    private void checkLengths() {
        LinkTable links = network.links();
        long unknown = links == null
                ? 0
                : IntStream.range(0, links.size())
                        .filter(link -> Double.isNaN(links.length(link)))
                        .count();
        if (unknown > 0) {
            errors.add(
                    Rule.MAX_LINK_LENGTH.field(),
                    "needs the length of every link, and %s have only a cost. Give them a length, or use maxLinkCost if their cost is their length"
                            .formatted(RuleType.number(unknown)));
        }
    }

    private void refuseTiersAndTrenches(Rule<?> rule) {
        if (network.tiers() > 1 || network.hasTrenches()) {
            errors.add(
                    rule.field(),
                    "does not combine with %s. Leave the rule out"
                            .formatted(network.tiers() > 1 ? "several tiers" : "trenches"));
        }
    }

    private void checkPeriods(Rules rules) {
        List<Period> periods = rules.periods();
        if (periods == null) {
            if (rules.discountPercent() != null) {
                errors.add(Rule.DISCOUNT_PERCENT.field(), "needs the rule periods");
            }
            return;
        }
        refuseTiersAndTrenches(Rule.PERIODS);
        if (rules.allowUnserved() != null) {
            errors.add(Rule.PERIODS.field(), "does not combine with allowUnserved. Use unservedPenalty");
        }
        for (int index = 0; index < periods.size(); index++) {
            Period period = periods.get(index);
            String place = Rule.PERIODS.field() + "[" + index + "]";
            if (network.terminals().stream().noneMatch(terminal -> terminal.isThereIn(period.name()))) {
                errors.add(
                        place,
                        "every terminal has a forecast of 0 in \"%s\". Leave that period out".formatted(period.name()));
            }
            try {
                check(network, period.over(rules));
            } catch (InvalidInputException faulty) {
                faulty.errors().forEach(error -> errors.add(place + "." + error.field(), error.message()));
            }
        }
    }
}
