package org.hubplan.exchange;

import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.util.UUID;
import org.hubplan.formats.imports.ImportOutcome;
import org.hubplan.formats.imports.ImportReport;
import org.hubplan.formats.imports.ImportRequest;
import org.hubplan.formats.imports.Reimport;
import org.hubplan.model.Network;
import org.hubplan.networks.NetworkService;
import org.hubplan.networks.StoredNetwork;
import org.hubplan.product.MemoryBudget;
import org.jspecify.annotations.Nullable;

/** Reads planners' files and stores the network that they hold. */
@ApplicationScoped
public class Imports {
    private final NetworkService networks;

    /**
     * What came of an import.
     *
     * @param stored null after a dry run, and where the report has errors
     */
    public record Imported(@Nullable StoredNetwork stored, ImportReport report) {}

    Imports(NetworkService networks) {
        this.networks = networks;
    }

    /** @param revisionOf the network to revise, which keeps its name unless the options give one; null for a new one */
    public Imported read(ImportRequest request, @Nullable UUID revisionOf, boolean dryRun) throws IOException {
        StoredNetwork revised = revisionOf == null ? null : networks.get(revisionOf);
        Integer baseRevision = revised != null && request.file() == null ? revised.revision() : null;
        ImportRequest named = revised == null ? request : request.withDefaultName(revised.name());
        Reimport.Outcome read = revisionOf == null || baseRevision == null
                ? Reimport.first(named)
                : Reimport.read(
                        named, networks.load(revisionOf, baseRevision), networks.provenance(revisionOf, baseRevision));
        ImportOutcome outcome = read.outcome();
        MemoryBudget.Share share = MemoryBudget.ofThread();
        if (share != null) {
            share.throwIfRefused();
        }
        Network network = outcome.network();
        if (network == null || dryRun) {
            return new Imported(null, outcome.report());
        }
        return new Imported(
                revisionOf == null
                        ? networks.create(network, read.provenance())
                        : networks.addRevision(revisionOf, network, baseRevision, read.provenance()),
                outcome.report());
    }
}
