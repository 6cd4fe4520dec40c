package org.hubplan.bench.solver;

import static org.hubplan.bench.solver.SolveOptions.orDash;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.hubplan.bench.MarkdownTable;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Figures;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "quality", description = "Solves reference cases, and prints how far each is from the best known.")
public final class QualityBenchmark implements Callable<Integer> {
    @Mixin
    CaseOptions cases;

    @Mixin
    SolveOptions options;

    @Override
    public Integer call() throws IOException {
        DoubleSummaryStatistics above = new DoubleSummaryStatistics();
        List<Outcome> outcomes = new ArrayList<>();
        MarkdownTable.header("case", "best known", "cost", "above %", "proved gap %", "outcome", "seconds", "list");
        for (ReferenceCase reference : cases.cases()) {
            Result result = options.solve(reference.load(), reference.seconds(), cases.threads());
            Summary summary = result.summary();
            Double percent = reference.percentAboveBest(summary.cost());
            if (percent != null) {
                above.accept(percent);
            }
            outcomes.add(summary.outcome());
            MarkdownTable.row(
                    reference.name(),
                    orDash("%s", reference.best()),
                    orDash("%s", summary.cost()),
                    orDash("%.3f", percent),
                    orDash("%.3f", summary.gapPercent()),
                    summary.outcome(),
                    "%.2f".formatted(summary.solveSeconds()),
                    list(result, reference));
        }
        int optimal = Collections.frequency(outcomes, Outcome.OPTIMAL);
        int withoutPlan = outcomes.size() - optimal - Collections.frequency(outcomes, Outcome.FEASIBLE);
        System.out.printf(
                "%n%d cases, %d proved optimal, %d without a plan; %s%n",
                outcomes.size(), optimal, withoutPlan, SolveOptions.heap());
        if (above.getCount() > 0) {
            System.out.printf("Above the best known: mean %.3f%%, worst %.3f%%%n", above.getAverage(), above.getMax());
        }
        return 0;
    }

    private String list(Result result, ReferenceCase reference) {
        List<Alternative> alternatives = result.alternatives();
        if (alternatives.size() < 2) {
            return String.valueOf(alternatives.size());
        }
        Figures last = alternatives.get(alternatives.size() - 1).figures();
        String text = "%d up to %s (+%s%%), %s"
                .formatted(
                        alternatives.size(),
                        last.cost(),
                        orDash("%.3f", last.extraPercent()),
                        result.summary().ranking());
        if (!Objects.equals(options.minDifference, 1) || reference.topTen().isEmpty()) {
            return text;
        }
        List<BigDecimal> costs = alternatives.stream()
                .limit(10)
                .map(alternative -> alternative.figures().cost())
                .toList();
        return text + (costs.equals(reference.topTen()) ? ", the known top ten" : ", NOT the known top ten");
    }
}
