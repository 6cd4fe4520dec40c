package org.hubplan.runs;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.hibernate.Session;

/** Looks up the runs that have ended since some moment. Lists are newest first. */
@ApplicationScoped
@Transactional
public class EndedRuns {
    private static final String BEST_OF_SCENARIOS = """
            select id from (
                select distinct on (revision, rules, current_from_run, current_from_rank) id, rules, finished_at
                from run
                where finished_at >= ?1 and network_id = ?2 and revision >= ?3 and alternative_count > 0
                order by revision, rules, current_from_run, current_from_rank,
                    case when strpos(rules, '"allowUnserved":') > 0
                        then (select unserved_demand from alternative where run_id = run.id and rank = 1) end,
                    cost, finished_at desc) best
            order by rules = (select rules from run where id = ?4) desc, finished_at desc""";

    /** @param withoutPlan those of the finished that have no plan */
    public record Counts(long finished, long withoutPlan, long failed, long cancelled) {}

    private final Session session;

    EndedRuns(Session session) {
        this.session = session;
    }

    public Counts count(Instant since) {
        Object[] row = session.createNativeQuery("""
                        select count(*) filter (where state = 'succeeded'),
                            count(*) filter (where state = 'succeeded' and alternative_count = 0),
                            count(*) filter (where state = 'failed'),
                            count(*) filter (where state = 'cancelled')
                        from run where finished_at >= ?1""", Object[].class)
                .setParameter(1, since)
                .getSingleResult();
        return new Counts((Long) row[0], (Long) row[1], (Long) row[2], (Long) row[3]);
    }

    /** Those that succeeded, and belong to no study. */
    public List<UUID> finishedAlone(Instant since, int most) {
        return ids("id", "state = 'succeeded' and study_id is null", since, most);
    }

    /** Those that belong to no study. */
    public List<UUID> cancelledAlone(Instant since, int most) {
        return ids("id", "state = 'cancelled' and study_id is null", since, most);
    }

    public List<UUID> failed(Instant since, int most) {
        return ids("id", "state = 'failed'", since, most);
    }

    /** The studies of which a run has ended. */
    public List<UUID> studies(Instant since, int most) {
        return ids("study_id", "study_id is not null", since, most);
    }

    /** The networks for which a plan was found. */
    public List<UUID> networksWithPlans(Instant since) {
        return ids("network_id", "alternative_count > 0", since, Integer.MAX_VALUE);
    }

    /** The best run of each scenario on this run's revision or a later one. Those under its rules come first. */
    public List<UUID> rivalsOf(Run run, Instant since, int most) {
        return session.createNativeQuery(BEST_OF_SCENARIOS, UUID.class)
                .setParameter(1, since)
                .setParameter(2, run.networkId())
                .setParameter(3, run.revision())
                .setParameter(4, run.id())
                .setMaxResults(most)
                .getResultList();
    }

    private List<UUID> ids(String column, String condition, Instant since, int most) {
        return session.createNativeQuery(
                        "select %s from run where finished_at >= ?1 and %s group by 1 order by max(finished_at) desc"
                                .formatted(column, condition),
                        UUID.class)
                .setParameter(1, since)
                .setMaxResults(most)
                .getResultList();
    }
}
