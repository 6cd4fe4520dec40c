package org.hubplan.solver.design.search;

import java.util.List;
import org.hubplan.solver.design.Quota;
import org.hubplan.solver.design.annealing.Annealer;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.work.Activity;
import org.hubplan.solver.work.Dice;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/** Fills and improves the ranks after the first: it anneals a good design under the quotas of one rank. */
final class Varying implements Activity {
    private static final SearchTuning TUNING = SearchTuning.DEFAULT;

    private final Board board;
    private final PoolSpec spec;
    private final Dice dice;
    private @Nullable Variation variation;
    private boolean busy;

    private static final class Variation {
        final Design basis;
        final List<Quota> quotas;
        final int size;

        @Nullable
        Annealer annealer;

        Variation(Design basis, List<Quota> quotas, int size) {
            this.basis = basis;
            this.quotas = quotas;
            this.size = size;
        }
    }

    Varying(Board board, PoolSpec spec) {
        this.board = board;
        this.spec = spec;
        dice = board.newDice();
    }

    @Override
    public double share() {
        boolean urgent = spec.tradeOff() != null || board.provedRanks > 0;
        return urgent ? TUNING.restartingShare() + TUNING.polishingShare() : TUNING.varyingShare();
    }

    @Override
    public @Nullable Job next(long slice) {
        if (busy || board.best() == null || spec.count() == 1) {
            return null;
        }
        Variation own = variation != null ? variation : spec.tradeOff() == null ? ofRank() : ofLevel();
        busy = true;
        return new Job(slice, effort -> {
            Annealer annealer = own.annealer;
            if (annealer == null) {
                annealer = board.newAnnealer(own.quotas, dice);
                annealer.start(own.basis.blueprint(), new int[0], false, effort);
                int[] district = annealer.district(own.size);
                boolean routed = board.problem.streets != null;
                double perTerminal =
                        TUNING.districtTicks() * (routed ? TUNING.streetTicks() : 1) / (1 << dice.below(3));
                annealer.plan(district, (routed ? TUNING.streetHeat() : TUNING.heat()) / 4, TUNING.cold(), (long)
                        (perTerminal * district.length));
                own.annealer = annealer;
            }
            boolean done = annealer.advance(slice, effort);
            Design design = done && annealer.hasPlan() ? Design.of(board.problem, annealer.blueprint(), effort) : null;
            return () -> {
                busy = false;
                variation = done ? null : own;
                board.offer(design);
            };
        });
    }

    /** The first rank that is missing or, as often, one that is there. */
    private Variation ofRank() {
        List<Design> ranked = board.standings.ranked();
        int last = Math.min(ranked.size(), spec.count() - 1);
        int first = Math.min(last, Math.max(1, board.provedRanks));
        int rank = dice.below(4) > 0 ? last : first + dice.below(last - first + 1);
        Design basis = ranked.get(dice.below(2) == 0 ? 0 : dice.below(Math.min(rank + 1, ranked.size())));
        long changes = (long) spec.minDifference() * (spec.bySites() ? board.yardsticks.children[1] : 1);
        int size =
                (int) Math.min(board.problem.terminals, TUNING.smallestDistrict() + (changes << (1 + dice.below(3))));
        return new Variation(basis, board.standings.quotasBelow(ranked.subList(0, rank)), size);
    }

    /** One of the even steps from the cheapest design's level down to 0, or just under a point that is known. */
    private Variation ofLevel() {
        List<Design> points = board.standings.ranked();
        long highest = board.standings.level(points.get(0));
        long lowest = board.standings.level(points.get(points.size() - 1));
        long level = switch (dice.below(4)) {
            case 0 -> dice.below(2) == 0 ? lowest >> dice.below(8) : Math.max(0, lowest - 1 - dice.below(3));
            default -> lowest + (highest - lowest) * dice.below(spec.count() - 1) / (spec.count() - 1);
        };
        int within = 0;
        while (within < points.size() - 1 && board.standings.level(points.get(within)) > level) {
            within++;
        }
        Design basis = points.get(Math.max(0, within - dice.below(2)));
        List<Quota> quotas = board.standings.quotasAt(level);
        boolean fits = board.standings.level(basis) <= level;
        return new Variation(
                basis, quotas, fits ? TUNING.smallestDistrict() << TUNING.districtSizes() : board.problem.terminals);
    }
}
