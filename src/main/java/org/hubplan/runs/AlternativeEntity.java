package org.hubplan.runs;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.UUID;
import org.hibernate.annotations.Immutable;
import org.hubplan.formats.plans.PlanBytes;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Figures;
import org.jspecify.annotations.Nullable;

/** A row of {@code alternative}. */
@Entity
@Immutable
@Table(name = "alternative")
@IdClass(AlternativeEntity.Key.class)
class AlternativeEntity extends PanacheEntityBase {
    record Key(UUID runId, int rank) {}

    @Id
    UUID runId;

    @Id
    int rank;

    BigDecimal cost;
    BigDecimal extraCost;

    @Nullable
    Double extraPercent;

    int difference;
    int moves;
    int concentratorsUsed;
    double peakUtilisationPercent;
    BigDecimal longestLink;

    /** Null where there is none. */
    @Nullable
    BigDecimal unservedDemand;

    byte[] plan;

    static AlternativeEntity of(UUID runId, Alternative alternative) {
        Figures figures = alternative.figures();
        AlternativeEntity row = new AlternativeEntity();
        row.runId = runId;
        row.rank = alternative.rank();
        row.cost = figures.cost();
        row.extraCost = figures.extraCost();
        row.extraPercent = figures.extraPercent();
        row.difference = figures.difference();
        row.moves = figures.moves();
        row.concentratorsUsed = figures.concentratorsUsed();
        row.peakUtilisationPercent = figures.peakUtilisationPercent();
        row.longestLink = figures.longestLink();
        row.unservedDemand = figures.unservedDemand().signum() == 0 ? null : figures.unservedDemand();
        row.plan = PlanBytes.encode(alternative.plan());
        return row;
    }

    Alternative toAlternative() {
        return new Alternative(
                rank,
                PlanBytes.decode(plan),
                new Figures(
                        cost,
                        extraCost,
                        extraPercent,
                        difference,
                        moves,
                        concentratorsUsed,
                        peakUtilisationPercent,
                        longestLink,
                        Objects.requireNonNullElse(unservedDemand, BigDecimal.ZERO)));
    }
}
