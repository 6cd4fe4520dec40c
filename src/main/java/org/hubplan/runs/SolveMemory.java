package org.hubplan.runs;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.hubplan.networks.NetworkService;
import org.hubplan.networks.RevisionSummary;
import org.hubplan.product.MemoryBudget;
import org.hubplan.solver.settings.Algorithm;
import org.jboss.logging.Logger;

/** Sets aside the heap that a solve is expected to need, so that neither an upload nor another solve takes it. */
@ApplicationScoped
public class SolveMemory {
    private static final Logger LOG = Logger.getLogger(SolveMemory.class);

    // Live heap during a search, the network included, with room for garbage.
    private static final long BYTES_PER_SITE = 3000;
    private static final long BYTES_PER_LINK = 64;

    /** For each terminal of each ranked plan: in the search's pool, in the result, and packed to be stored. */
    private static final long BYTES_PER_ASSIGNMENT = 12;

    /** For each terminal of each member of the GA, in two generations. */
    private static final long BYTES_PER_GENE = 8;

    private static final long MOST_GENES = 20_000_000;

    /** A trade-off keeps the searches of its levels between their turns, as long as they are small. */
    private static final long RESTING_SEARCHES = 16;

    private static final long MOST_RESTING_BYTES = 120_000_000;

    private final NetworkService networks;

    SolveMemory(NetworkService networks) {
        this.networks = networks;
    }

    /** Waits until there is room to solve the run again beside its stored plans, or it is told to stop. */
    public MemoryBudget.Reservation reserveForReplay(Run run, BooleanSupplier stop) {
        RevisionSummary revision = networks.revision(run.networkId(), run.revision());
        long stored = BYTES_PER_ASSIGNMENT * revision.terminalCount() * run.alternativeCount();
        return reserve(run, expected(run, revision) + stored, stop);
    }

    /** Waits until there is room for the run's solve, or it is told to stop. */
    public MemoryBudget.Reservation reserve(Run run, RevisionSummary revision, BooleanSupplier stop) {
        return reserve(run, expected(run, revision), stop);
    }

    private static MemoryBudget.Reservation reserve(Run run, long bytes, BooleanSupplier stop) {
        if (!MemoryBudget.ofProcess().hasRoomFor(bytes)) {
            LOG.infof("Run %s needs about %d MiB, and waits for other work to free them.", run.id(), bytes >> 20);
        }
        return MemoryBudget.ofProcess().reserve(bytes, stop);
    }

    private static long expected(Run run, RevisionSummary size) {
        long terminals = size.terminalCount();
        int members = run.solver().algorithm() == Algorithm.GA
                ? Objects.requireNonNullElse(run.solver().population(), 0)
                : 0;
        long oneSearch = BYTES_PER_SITE * (terminals + size.concentratorCount())
                + BYTES_PER_LINK * Objects.requireNonNullElse(size.linkCount(), 0);
        long resting =
                run.alternatives().tradeOff() == null ? 0 : Math.min(RESTING_SEARCHES * oneSearch, MOST_RESTING_BYTES);
        boolean hasSideSearch = run.solver().algorithm() == Algorithm.HYBRID
                && !Objects.equals(run.alternatives().count(), 1);
        return oneSearch * (hasSideSearch ? 2 : 1)
                + resting
                + BYTES_PER_ASSIGNMENT
                        * terminals
                        * Objects.requireNonNullElse(run.alternatives().count(), 1)
                + BYTES_PER_GENE * Math.min(MOST_GENES, terminals * members);
    }
}
