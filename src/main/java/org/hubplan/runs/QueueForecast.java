package org.hubplan.runs;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;

/** Says until when the open runs will take, if each uses its whole time limit and no more are submitted. */
@ApplicationScoped
@Transactional
public class QueueForecast {
    private static final String OPEN = """
            select id, study_id, state = 'running', priority, cast(extract(epoch from not_before) as float8),
                coalesce(cast(cast(solver as json) ->> 'timeLimitSeconds' as float8), 0) - solve_seconds
            from run where state in ('queued', 'running') order by created_at, id""";

    /** A run that has not ended. */
    public record OpenRun(UUID id, @Nullable UUID studyId, Turns.Job job) {}

    /** @param open oldest first */
    public record Outlook(Instant now, int workers, List<OpenRun> open) {
        /** When each open run ends, followed by each of these further jobs. */
        public List<Instant> ends(List<Turns.Job> further) {
            List<Turns.Job> jobs = Stream.concat(open.stream().map(OpenRun::job), further.stream())
                    .toList();
            return Arrays.stream(Turns.ends(jobs, workers))
                    .mapToObj(seconds -> now.plusSeconds((long) Math.ceil(seconds)))
                    .toList();
        }
    }

    private final Session session;
    private final Workforce workforce;
    private final Clock clock;

    QueueForecast(Session session, Workforce workforce, Clock clock) {
        this.session = session;
        this.workforce = workforce;
        this.clock = clock;
    }

    public Outlook outlook() {
        Instant now = clock.instant();
        List<OpenRun> open = session.createNativeQuery(OPEN, Object[].class).getResultList().stream()
                .map(row -> new OpenRun(
                        (UUID) row[0],
                        (UUID) row[1],
                        new Turns.Job(
                                (Boolean) row[2],
                                (Integer) row[3],
                                row[4] == null ? 0 : Math.max(0, (Double) row[4] - now.getEpochSecond()),
                                Math.max(0, (Double) row[5]))))
                .toList();
        return new Outlook(now, workforce.size(), open);
    }
}
