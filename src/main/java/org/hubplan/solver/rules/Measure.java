package org.hubplan.solver.rules;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.Decimals;
import org.hubplan.model.LinkTable;
import org.hubplan.model.result.Cause;
import org.hubplan.solver.reduction.Mapping;
import org.hubplan.solver.reduction.ReducedScenario;
import org.jspecify.annotations.Nullable;

/**
 * Something that terminals take and sites have only so much of: the main capacity, a further resource, or places for
 * terminals. Exact amounts prove a shortage; whole units, which never show less room than there is, find it fast.
 */
public abstract class Measure extends RuleUnit {
    Measure(ReducedScenario problem) {
        super(problem);
    }

    @Override
    final List<Cause> causes(Depth depth, BooleanSupplier interrupted) {
        CapacityProofs proofs = new CapacityProofs(problem, this);
        return switch (depth) {
            case PLAIN ->
                Stream.concat(
                                proofs.pinOverloads().stream(),
                                proofs.totalShortage().or(proofs::shortageUnderMaxOpen).stream())
                        .toList();
            case COUNTING -> List.of();
            case FLOW -> proofs.groupShortages(interrupted);
        };
    }

    boolean limitsAnySite() {
        return IntStream.range(0, network.concentrators().size()).anyMatch(site -> capacity(site) != null);
    }

    /** False where its amounts were rounded. */
    boolean isExact() {
        return true;
    }

    /** What one terminal of the network lists for a site, before growth and a backup's share. */
    abstract double listed(int member, int site);

    /** At the site's best size for this measure; null for no limit. */
    abstract @Nullable BigDecimal capacity(int site);

    abstract long leastUnits(int terminal);

    abstract long capacityUnits(int site);

    /** A finding in amounts of this measure, with what a reader must know to follow them. */
    public abstract String explained(String finding);

    /** What a planner would add. */
    abstract String noun();

    boolean isMain() {
        return this instanceof MainCapacity;
    }

    /** What turns a listed amount into a load. */
    BigDecimal factor(boolean backup) {
        return BigDecimal.ONE;
    }

    /** What a terminal of the problem puts on a site. */
    final BigDecimal amount(int terminal, int site) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int index = 0; index < mapping.memberCount(terminal); index++) {
            sum = sum.add(Decimals.of(listed(mapping.member(terminal, index), site)));
        }
        return Decimals.tidy(sum.multiply(factor(mapping.role(terminal) == Mapping.Role.BACKUP)));
    }

    /** The least that the terminal puts on any site; 0 if it has no link. */
    public BigDecimal least(int terminal) {
        return amounts(terminal).min(Comparator.naturalOrder()).orElse(BigDecimal.ZERO);
    }

    public final BigDecimal least(List<Integer> terminals) {
        return Decimals.tidy(terminals.stream().map(this::least).reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    final BigDecimal most(int terminal) {
        return amounts(terminal).max(Comparator.naturalOrder()).orElse(BigDecimal.ZERO);
    }

    private Stream<BigDecimal> amounts(int terminal) {
        return ends(terminal).mapToObj(site -> amount(terminal, site));
    }

    /** The sites at which the terminal's amounts may differ. */
    final IntStream ends(int terminal) {
        LinkTable links = network.links();
        if (links == null || mapping.memberCount(terminal) == 0) {
            return IntStream.of(0);
        }
        int member = mapping.member(terminal, 0);
        return IntStream.range(links.first(member), links.end(member))
                .map(links::concentrator)
                .filter(site -> Reach.hasLink(problem, terminal, site));
    }
}
