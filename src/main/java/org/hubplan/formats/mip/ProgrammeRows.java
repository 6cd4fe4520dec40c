package org.hubplan.formats.mip;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.mip.ListedRows.Sum;
import org.hubplan.formats.mip.Variable.Kind;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Scenario;

/** What ties a programme's periods together: moves from one to the next, and what is bought when, within the budgets. */
final class ProgrammeRows {
    private final List<PeriodModel> periods;
    private final ListedRows rows;
    private final List<Sum> spends;

    static void add(Scenario scenario, List<PeriodModel> periods, ListedRows rows) {
        new ProgrammeRows(periods, rows).addAll(scenario);
    }

    private ProgrammeRows(List<PeriodModel> periods, ListedRows rows) {
        this.periods = periods;
        this.rows = rows;
        spends = Stream.generate(Sum::new).limit(periods.size()).toList();
    }

    private void addAll(Scenario scenario) {
        for (int site = 0; site < scenario.network().concentrators().size(); site++) {
            addPurchases(site, scenario.network().concentrators().get(site));
        }
        for (int period = 0; period < periods.size(); period++) {
            Double budget = scenario.periods().get(period).budget();
            if (budget != null) {
                rows.atMost(Variable.inPeriod("budget", period), spends.get(period), Decimals.cost(budget));
            }
            if (period > 0) {
                addMoves(periods.get(period - 1).variables, periods.get(period));
            }
        }
    }

    /** Each step from one of a site's prices to the next is paid in the first period that has it at such a size. */
    private void addPurchases(int site, Concentrator own) {
        List<BigDecimal> prices = IntStream.range(0, Math.max(1, own.sizes().size()))
                .mapToObj(size -> PeriodModel.newMoney(own, size))
                .filter(price -> price.signum() > 0)
                .distinct()
                .sorted()
                .toList();
        for (int level = 0; level < prices.size(); level++) {
            BigDecimal price = prices.get(level);
            BigDecimal step = level == 0 ? price : price.subtract(prices.get(level - 1));
            List<Variable> soFar = new ArrayList<>();
            for (int period = 0; period < periods.size(); period++) {
                PeriodModel model = periods.get(period);
                List<Variable> needing = model.variables
                        .openings(site)
                        .filter(open -> PeriodModel.newMoney(own, open.size()).compareTo(price) >= 0)
                        .toList();
                Variable buy = rows.charge(new Variable(Kind.BUY, site, level, period), model.discounted(step));
                soFar.add(buy);
                spends.get(period).plus(buy, step);
                rows.atMost(
                        Variable.inPeriod(Variable.name("bought", site, level), period),
                        new Sum().plus(needing.stream()).minus(soFar.stream()),
                        ZERO);
                rows.atMost(
                        Variable.inPeriod(Variable.name("needed", site, level), period),
                        new Sum().plus(buy, ONE).minus(needing.stream()),
                        ZERO);
            }
        }
    }

    private void addMoves(Variables before, PeriodModel model) {
        Variables now = model.variables;
        Integer most = now.scenario().rules().maxMoves();
        if (most == null && model.moveCost().signum() == 0) {
            return;
        }
        Sum moves = new Sum();
        now.terminals().forEach(terminal -> {
            Variable move = rows.charge(
                    new Variable(Kind.MOVE, terminal, Network.NONE, now.period()), model.discounted(model.moveCost()));
            moves.plus(move, ONE);
            before.homesOf(terminal)
                    .forEachOrdered(home -> rows.atMost(
                            Variable.inPeriod(Variable.name("leaves", terminal, home.site()), now.period()),
                            new Sum()
                                    .plus(home, ONE)
                                    .minus(now.ofLink(terminal, home.site()).filter(link -> link.kind() == Kind.HOME))
                                    .minus(now.unserved(terminal))
                                    .plus(move, ONE.negate()),
                            ZERO));
        });
        if (most != null) {
            rows.atMost(Variable.inPeriod("most_moves", now.period()), moves, BigDecimal.valueOf(most));
        }
    }
}
