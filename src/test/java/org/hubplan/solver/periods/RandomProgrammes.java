package org.hubplan.solver.periods;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Period;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Size;
import org.hubplan.model.Terminal;
import org.hubplan.solver.RandomLimits;

/** Lays periods, forecasts, budgets and site costs over one of the {@link RandomLimits}. */
final class RandomProgrammes {
    private final SplittableRandom random;
    private final Scenario base;
    private final int periods;

    private RandomProgrammes(SplittableRandom random, Scenario base, int periods) {
        this.random = random;
        this.base = base;
        this.periods = periods;
    }

    /** Small enough for {@link AllProgrammes}. */
    static Scenario of(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int periods = 1 + random.nextInt(3) + (random.nextBoolean() ? 0 : random.nextInt(2));
        return over(periods > 2 ? RandomLimits.of(seed, 3, 2, 3) : RandomLimits.of(seed, 4, 2, 3), periods, random);
    }

    static Scenario over(Scenario base, int periods, SplittableRandom random) {
        RandomProgrammes maker = new RandomProgrammes(random, base, periods);
        while (true) {
            try {
                return new Scenario(maker.network(), maker.rules());
            } catch (InvalidInputException contradiction) {
                // Another draw will not contradict itself.
            }
        }
    }

    private Network network() {
        Network network = base.network();
        boolean loadCosts = chance(0.2) && network.terminals().stream().allMatch(each -> each.demand() < 1000);
        return network.withSites(
                network.terminals().stream().map(this::withForecast).toList(),
                network.concentrators().stream()
                        .map(site -> withCosts(site, loadCosts))
                        .toList(),
                network.links());
    }

    private Terminal withForecast(Terminal terminal) {
        Map<String, Double> forecast = new HashMap<>();
        for (int period = 0; period < periods; period++) {
            if (chance(0.5)) {
                forecast.put("Y" + period, terminal.demand() * random.nextInt(4) / 2);
            }
        }
        return terminal.withForecast(forecast);
    }

    private Concentrator withCosts(Concentrator site, boolean loadCosts) {
        List<Size> sizes = site.sizes().stream()
                .map(size -> size.withRunningCost(chance(0.5) ? (Double) (double) random.nextInt(8) : null)
                        .withLoadCost(loadCosts && chance(0.5) ? random.nextInt(8) / 7.0 : null))
                .toList();
        String installed =
                sizes.isEmpty() ? Concentrator.ALL_INSTALLED : sizes.get(0).name();
        return site.toBuilder()
                .sizes(sizes)
                .openingCost(sizes.isEmpty() && chance(0.7) ? random.nextInt(30) : 0)
                .runningCost(chance(0.5) ? random.nextInt(10) : 0)
                .loadCost(loadCosts ? random.nextInt(4) / 4.0 : 0)
                .installed(chance(0.2) ? installed : null)
                .build();
    }

    private Rules rules() {
        boolean budgets = chance(0.5);
        List<Period> all = new ArrayList<>();
        for (int period = 0; period < periods; period++) {
            all.add(new Period(
                    "Y" + period, budgets && chance(0.8) ? (Double) (double) random.nextInt(45) : null, own()));
        }
        return base.rules().toBuilder()
                .drop(Rule.ALLOW_UNSERVED)
                .set(Rule.MOVE_COST, chance(0.7) ? (Double) (double) random.nextInt(12) : null)
                .set(Rule.PERIODS, all)
                .set(Rule.DISCOUNT_PERCENT, chance(0.6) ? (Double) (1.0 + random.nextInt(30)) : null)
                .build();
    }

    private Map<String, Object> own() {
        int sites = base.network().concentrators().size();
        Map<String, Object> rules = new HashMap<>();
        maybe(rules, 0.3, Rule.DEMAND_FACTOR, 0.5 + random.nextInt(8) / 10.0);
        maybe(rules, 0.2, Rule.CLOSED, List.of("C" + (1 + random.nextInt(sites))));
        maybe(rules, 0.1, Rule.REQUIRED, List.of("C" + (1 + random.nextInt(sites))));
        maybe(rules, 0.2, Rule.MAX_MOVES, random.nextInt(3));
        maybe(rules, 0.1, Rule.MOVE_COST, random.nextInt(20));
        maybe(rules, 0.1, Rule.MAX_OPEN, 1 + random.nextInt(sites));
        maybe(
                rules,
                0.1,
                Rule.UNSERVED_PENALTY,
                base.network().terminals().get(0).demand() < 1000 ? 3.0 : 1e-8);
        maybe(rules, 0.15, Rule.TOGETHER, List.of(pair()));
        maybe(rules, 0.05, Rule.APART, List.of(pair()));
        return rules;
    }

    private List<String> pair() {
        return IntStream.range(0, 2)
                .mapToObj(each ->
                        "T" + (1 + random.nextInt(base.network().terminals().size())))
                .toList();
    }

    private void maybe(Map<String, Object> rules, double probability, Rule<?> rule, Object value) {
        if (chance(probability)) {
            rules.put(rule.name(), value);
        }
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }
}
