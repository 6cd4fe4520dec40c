package org.hubplan.runs;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.hibernate.Session;
import org.hubplan.formats.plans.PlanBytes;
import org.hubplan.http.ConflictProblem;
import org.hubplan.http.NotFoundProblem;
import org.hubplan.model.Rules;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Diagnosis;
import org.hubplan.model.result.Figure;
import org.hubplan.model.result.Figures;
import org.hubplan.model.result.Remedy;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.Summary;
import org.hubplan.product.MemoryBudget;
import org.jspecify.annotations.Nullable;

/** Reads what runs have found. */
@ApplicationScoped
@Transactional
public class RunResults {
    private static final String FIGURES = """
            select new org.hubplan.runs.RankedFigures(runId, rank, new org.hubplan.model.result.Figures(
                cost, extraCost, extraPercent, difference, moves, concentratorsUsed, peakUtilisationPercent, longestLink,
                unservedDemand))
            from AlternativeEntity
            """;

    private static final String RANKED = "runId = ?1 and rank <= " + Figure.LAST_RANK + " order by rank";

    /** As the driver's hexadecimal text, as bytes, and unpacked. */
    private static final long HELD_PER_PACKED_BYTE = 7;

    private final Session session;

    RunResults(Session session) {
        this.session = session;
    }

    /** @throws ConflictProblem if the run has no result, or none yet; so do all that read a result */
    public Result result(UUID runId) {
        Result rest = withoutAlternatives(runId);
        return new Result(rest.summary(), alternatives(runId), rest.partialPlan(), notable(runId));
    }

    /** A result with only the plan that it has in place of alternatives, if any. */
    Result withoutAlternatives(UUID runId) {
        ResultEntity stored = stored(runId);
        byte[] partial = stored.partialPlan;
        return new Result(stored.toSummary(), List.of(), partial == null ? null : PlanBytes.decode(partial), List.of());
    }

    /** At most this many of the ranks below one, best first, and after the last rank the notable plans. */
    List<Alternative> alternativesAfter(UUID runId, int rank, int most) {
        return AlternativeEntity.<AlternativeEntity>find("runId = ?1 and rank > ?2 order by rank", runId, rank)
                .range(0, most - 1)
                .list()
                .stream()
                .map(AlternativeEntity::toAlternative)
                .toList();
    }

    public Summary summary(UUID runId) {
        return stored(runId).toSummary();
    }

    /** With their plans, best first. */
    public List<Alternative> alternatives(UUID runId) {
        return ofResult(runId, AlternativeEntity.<AlternativeEntity>list(RANKED, runId)).stream()
                .map(AlternativeEntity::toAlternative)
                .toList();
    }

    /** Without their plans, best first. */
    public List<RankedFigures> figures(UUID runId) {
        return ofResult(
                runId,
                session.createSelectionQuery(FIGURES + "where " + RANKED, RankedFigures.class)
                        .setParameter(1, runId)
                        .getResultList());
    }

    /** The best plan in each figure that costs little more than rank 1; none for a result of the first release. */
    public List<Alternative> notable(UUID runId) {
        return alternativesAfter(runId, Figure.LAST_RANK, Figure.values().length);
    }

    /** Rank 1 of each of the study's runs that has a result with a plan, by the run's id. */
    public Map<UUID, Figures> bestOfStudy(UUID studyId) {
        String ofStudy = "where rank = 1 and runId in (select r.id from RunEntity r where r.studyId = ?1)";
        return session
                .createSelectionQuery(FIGURES + ofStudy, RankedFigures.class)
                .setParameter(1, studyId)
                .getResultList()
                .stream()
                .collect(Collectors.toMap(RankedFigures::runId, RankedFigures::figures));
    }

    /** @throws NotFoundProblem if there is no such run or rank */
    public Alternative alternative(UUID runId, int rank) {
        AlternativeEntity row = AlternativeEntity.findById(new AlternativeEntity.Key(runId, rank));
        if (row == null) {
            stored(runId);
            int count = RunEntity.require(runId, LockModeType.NONE).alternativeCount;
            throw new NotFoundProblem("Run %s has no alternative of rank %d: %s."
                    .formatted(runId, rank, count == 0 ? "it found no plan" : "its ranks are 1 to " + count));
        }
        return row.toAlternative();
    }

    /**
     * @param number the remedy's place in the diagnosis, from 1
     * @throws NotFoundProblem if the run has no such remedy
     */
    public Remedy remedy(UUID runId, int number) {
        Diagnosis diagnosis = summary(runId).diagnosis();
        List<Remedy> remedies = diagnosis == null || diagnosis.remedies() == null ? List.of() : diagnosis.remedies();
        if (number < 1 || number > remedies.size()) {
            throw new NotFoundProblem("Run %s has no remedy %d: it has %d.".formatted(runId, number, remedies.size()));
        }
        return remedies.get(number - 1);
    }

    public Optional<Result> checkpoint(UUID runId) {
        session.createNativeQuery("select octet_length(plans) from run_checkpoint where run_id = ?1", Integer.class)
                .setParameter(1, runId)
                .uniqueResultOptional()
                .ifPresent(bytes -> MemoryBudget.hold("checkpoint", HELD_PER_PACKED_BYTE * bytes));
        return CheckpointEntity.load(runId);
    }

    /** The runs that found plans for this revision under equal rules and the same homing today, oldest first. */
    public List<UUID> runsOfScenario(UUID networkId, int revision, Rules rules, @Nullable AlternativeRef currentFrom) {
        return session.createNativeQuery("""
                        select id from run
                        where network_id = ?1 and revision = ?2 and md5(rules) = md5(?3) and rules = ?3
                            and alternative_count > 0
                            and current_from_run is not distinct from ?4 and current_from_rank is not distinct from ?5
                        order by created_at, id""", UUID.class)
                .setParameter(1, networkId)
                .setParameter(2, revision)
                .setParameter(3, StoredJson.write(rules))
                .setParameter(4, currentFrom == null ? null : currentFrom.runId(), UUID.class)
                .setParameter(5, currentFrom == null ? null : currentFrom.rank(), Integer.class)
                .getResultList();
    }

    /** No rows are an answer only where the run has a result. */
    private <T> List<T> ofResult(UUID runId, List<T> rows) {
        if (rows.isEmpty() && stored(runId).toSummary().cost() != null) {
            throw new ConflictProblem("Run %s has only just finished. Ask again.".formatted(runId));
        }
        return rows;
    }

    private ResultEntity stored(UUID runId) {
        ResultEntity stored = ResultEntity.findById(runId);
        if (stored != null) {
            return stored;
        }
        RunEntity run = RunEntity.require(runId, LockModeType.NONE);
        throw new ConflictProblem(
                switch (run.state) {
                    case FAILED -> "Run %s has no result, because it failed: %s".formatted(runId, run.failure);
                    case CANCELLED ->
                        "Run %s has no result: it was cancelled before it found anything.".formatted(runId);
                    case QUEUED -> "Run %s has no result yet: it is queued.".formatted(runId);
                    case RUNNING, SUCCEEDED -> "Run %s has no result yet: it is running.".formatted(runId);
                });
    }
}
