package org.hubplan.runs;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.plans.PlanBytes;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Plan;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Figures;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.Summary;
import org.jspecify.annotations.Nullable;

/** A row of {@code run_checkpoint}: the best that a run has found, until it has a result. */
@Entity
@Table(name = "run_checkpoint")
class CheckpointEntity extends PanacheEntityBase {
    /** Keeps a checkpoint quick to write: the lower ranks of a huge list are left for the search to find again. */
    private static final int MOST_LINKS_IN_ALL_PLANS = 8_000_000;

    /** @param planLengths the bytes of each plan; one more than there are figures where a partial plan follows */
    record Findings(
            Summary summary,
            List<Figures> figures,
            List<Integer> planLengths,
            @Nullable List<Notable> notable) {}

    /** The bytes of these plans follow all others. */
    record Notable(int rank, Figures figures, int planLength) {}

    @Id
    UUID runId;

    String findings;
    byte[] plans;

    static void save(UUID runId, Result best) {
        List<Alternative> kept = best.alternatives().stream()
                .takeWhile(each -> (long) each.rank()
                                * each.plan().size()
                                * (each.plan().has(DecisionKind.BACKUP) ? 2 : 1)
                                * Math.max(1, each.plan().periods().size())
                        <= MOST_LINKS_IN_ALL_PLANS)
                .toList();
        List<byte[]> encoded = Stream.concat(
                        kept.stream().map(Alternative::plan), Stream.ofNullable(best.partialPlan()))
                .map(PlanBytes::encode)
                .toList();
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        encoded.forEach(joined::writeBytes);

        List<Notable> notable = new ArrayList<>();
        for (Alternative plan : best.notable()) {
            byte[] bytes = PlanBytes.encode(plan.plan());
            joined.writeBytes(bytes);
            notable.add(new Notable(plan.rank(), plan.figures(), bytes.length));
        }
        CheckpointEntity row = new CheckpointEntity();
        row.runId = runId;
        row.findings = StoredJson.write(new Findings(
                Results.unfinished(best, kept.size()).summary(),
                kept.stream().map(Alternative::figures).toList(),
                encoded.stream().map(plan -> plan.length).toList(),
                notable.isEmpty() ? null : notable));
        row.plans = joined.toByteArray();
        discard(runId);
        row.persist();
    }

    static void discard(UUID runId) {
        delete("runId", runId);
    }

    static Optional<Result> load(UUID runId) {
        return CheckpointEntity.<CheckpointEntity>findByIdOptional(runId).map(CheckpointEntity::toResult);
    }

    private Result toResult() {
        Findings found = StoredJson.read(findings, Findings.class);
        List<Plan> decoded = new ArrayList<>();
        int start = 0;
        for (int length : found.planLengths()) {
            decoded.add(PlanBytes.decode(Arrays.copyOfRange(plans, start, start + length)));
            start += length;
        }
        List<Alternative> notable = new ArrayList<>();
        for (Notable each : requireNonNullElse(found.notable(), List.<Notable>of())) {
            Plan plan = PlanBytes.decode(Arrays.copyOfRange(plans, start, start + each.planLength()));
            notable.add(new Alternative(each.rank(), plan, each.figures()));
            start += each.planLength();
        }
        int count = found.figures().size();
        List<Alternative> alternatives = IntStream.range(0, count)
                .mapToObj(index -> new Alternative(
                        index + 1, decoded.get(index), found.figures().get(index)))
                .toList();
        return new Result(found.summary(), alternatives, decoded.size() > count ? decoded.get(count) : null, notable);
    }
}
