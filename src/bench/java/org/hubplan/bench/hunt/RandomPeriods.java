package org.hubplan.bench.hunt;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Period;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;

/** Spreads a {@link RandomCase} over some periods: demand grows towards the case's own, within budgets that may bind. */
final class RandomPeriods {
    private final SplittableRandom random;
    private final Scenario base;
    private final int count;

    private RandomPeriods(Scenario base, long seed) {
        this.base = base;
        random = new SplittableRandom(~seed);
        count = random.nextInt(2, 5);
    }

    static Scenario over(Scenario base, long seed) {
        RandomPeriods maker = new RandomPeriods(base, seed);
        Network network = base.network()
                .withSites(
                        base.network().terminals().stream()
                                .map(maker::withForecast)
                                .toList(),
                        base.network().concentrators().stream()
                                .map(maker::withRunningCost)
                                .toList(),
                        base.network().links());
        while (true) {
            try {
                return new Scenario(network, maker.rules());
            } catch (InvalidInputException contradiction) {
                // The next draw is unlikely to contradict itself too.
            }
        }
    }

    private Terminal withForecast(Terminal terminal) {
        Map<String, Double> forecast = new HashMap<>();
        for (int period = 0; period < count - 1; period++) {
            double share = chance(0.08) ? 0 : random.nextDouble(0.4 + 0.5 * period / count, 1.1);
            forecast.put(name(period), Math.rint(2 * requireNonNull(terminal.demand()) * share) / 2);
        }
        return terminal.withForecast(forecast);
    }

    private Concentrator withRunningCost(Concentrator site) {
        return site.toBuilder()
                .runningCost(chance(0.5) ? random.nextInt(80) : 0)
                .build();
    }

    private Rules rules() {
        List<Concentrator> sites = base.network().concentrators();
        double prices = sites.stream()
                .mapToDouble(site -> site.at(Network.NONE).openingCost())
                .sum();
        boolean budgets = chance(0.6);
        List<Period> periods = new ArrayList<>();
        for (int period = 0; period < count; period++) {
            Map<String, Object> own = new HashMap<>();
            if (chance(0.15)) {
                own.put(
                        Rule.CLOSED.name(),
                        List.of(sites.get(random.nextInt(sites.size())).id()));
            }
            if (chance(0.25)) {
                own.put(
                        Rule.MAX_MOVES.name(),
                        random.nextInt(base.network().terminals().size() / 2));
            }
            double share = period == 0 ? random.nextDouble(0.4, 0.9) : random.nextDouble(0.3);
            periods.add(new Period(name(period), budgets ? (Double) Math.rint(prices * share) : null, own));
        }
        return base.rules().toBuilder()
                .drop(Rule.ALLOW_UNSERVED)
                .set(Rule.PERIODS, periods)
                .set(Rule.MOVE_COST, (double) random.nextInt(25))
                .set(Rule.DISCOUNT_PERCENT, chance(0.7) ? 8.0 : 0.0)
                .build();
    }

    private static String name(int period) {
        return String.valueOf(2027 + period);
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }
}
