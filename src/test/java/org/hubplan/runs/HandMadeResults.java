package org.hubplan.runs;

import io.quarkus.arc.Arc;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;
import org.hubplan.model.Checker;
import org.hubplan.model.Plan;
import org.hubplan.model.Rules;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Figures;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Ranking;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.StopReason;
import org.hubplan.model.result.Summary;

/** Stands in for a worker, so that a test chooses the plans of a run. They pass through a checkpoint on their way. */
public final class HandMadeResults {
    private static final int URGENT = 950_000;

    private HandMadeResults() {}

    /** The id of a run that has ended with these plans. */
    public static String finished(String network, Rules rules, Plan... plans) throws SQLException {
        Instant later = Instant.now().plus(Duration.ofHours(1));
        String id = Planner.inProcess()
                .submit(
                        network,
                        "\"rules\": " + StoredJson.write(rules),
                        "\"priority\": " + URGENT,
                        "\"notBefore\": \"" + later + "\"");
        String firing = UUID.randomUUID().toString();
        execute("insert into qrtz_fired_triggers values ('workers', '" + firing + "', '', '', 'test', " + Long.MAX_VALUE
                + ", 0, 0, 'EXECUTING')");
        try {
            RunQueue queue = bean(RunQueue.class);
            RunQueue.Taken taken = queue.take(new RunQueue.Worker("test", firing, waiting -> 1), later.plusSeconds(1))
                    .orElseThrow();
            Result made = result(new Checker(bean(RunInputs.class).scenario(taken.run())), plans);
            queue.checkpoint(taken.claim(), new SolveReport(made, List.of(), false));
            Result kept = bean(RunResults.class).checkpoint(taken.run().id()).orElseThrow();
            queue.finish(
                    taken.claim(),
                    new SolveReport(
                            new Result(made.summary(), kept.alternatives(), null, List.of()), List.of(), false));
        } finally {
            execute("delete from qrtz_fired_triggers where entry_id = '" + firing + "'");
        }
        return id;
    }

    private static Result result(Checker checker, Plan... plans) {
        BigDecimal best = checker.assess(plans[0]).cost();
        List<Alternative> ranked = new ArrayList<>();
        for (Plan plan : plans) {
            ranked.add(new Alternative(
                    ranked.size() + 1, plan, Figures.of(checker.assess(plan), best, plan.differenceFrom(plans[0]))));
        }
        Summary summary = new Summary(
                Outcome.FEASIBLE,
                best,
                BigDecimal.ONE,
                99.0,
                1,
                Ranking.BEST_FOUND,
                null,
                StopReason.FINISHED,
                "hybrid",
                1,
                1,
                1,
                "by hand",
                List.of(),
                null,
                null);
        return new Result(summary, ranked, null, List.of());
    }

    private static <T> T bean(Class<T> type) {
        return Arc.container().select(type).get();
    }

    private static void execute(String sql) throws SQLException {
        try (Connection connection = bean(DataSource.class).getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
