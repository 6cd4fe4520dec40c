package org.hubplan.networks;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.hubplan.audit.Actors;
import org.hubplan.audit.AuditTrail;
import org.hubplan.audit.Change;
import org.hubplan.formats.changes.NetworkEdit;
import org.hubplan.formats.imports.Provenance;
import org.hubplan.formats.imports.Reimport;
import org.hubplan.formats.json.NetworkJson;
import org.hubplan.http.ConflictProblem;
import org.hubplan.http.Cursor;
import org.hubplan.http.NotFoundProblem;
import org.hubplan.http.Page;
import org.hubplan.http.PageQuery;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.NetworkChanges;
import org.hubplan.model.Units;
import org.jspecify.annotations.Nullable;

/** Stores networks and reads them back. A large one takes seconds to encode or decode: call outside a transaction. */
@ApplicationScoped
public class NetworkService {
    private final NetworkRepository repository;
    private final RevisionContent covered;
    private final AuditTrail audit;
    private final Actors actors;
    private final Clock clock;
    private final DecodedRevisions decoded = new DecodedRevisions();

    NetworkService(
            NetworkRepository repository, RevisionContent covered, AuditTrail audit, Actors actors, Clock clock) {
        this.repository = repository;
        this.covered = covered;
        this.audit = audit;
        this.actors = actors;
        this.clock = clock;
    }

    public StoredNetwork create(Network network) {
        return create(network, Provenance.NONE);
    }

    public StoredNetwork create(Network network, Provenance provenance) {
        EncodedRevision encoded = EncodedRevision.of(network);
        Totals totals = Totals.of(network);
        return QuarkusTransaction.joiningExisting().call(() -> {
            RevisionSummary first = summarise(UUID.randomUUID(), 1, network, encoded, totals);
            repository.persist(new NetworkEntity(first));
            return store(first, encoded, provenance, "network.created");
        });
    }

    /** A revision that was given no name keeps the network's. */
    public StoredNetwork addRevision(UUID id, Network given) {
        return addRevision(id, given, null);
    }

    /**
     * The network as these changes would leave it. Nothing is stored.
     *
     * @throws ConflictProblem unless their base is the newest revision
     */
    public NetworkEdit.Edited preview(UUID id, NetworkChanges changes) {
        checkIsNewest(changes.baseRevision(), revisionForNewWork(id, null).revision());
        if (changes.isEmpty()) {
            throw new InvalidInputException(List.of(new InputError(
                    null,
                    null,
                    null,
                    null,
                    "there is nothing to change: put or remove a terminal, a concentrator or a link")));
        }
        return Reimport.edit(load(id, changes.baseRevision()), provenance(id, changes.baseRevision()), changes);
    }

    /** @param baseRevision that it was made from, which must still be the newest; null if it stands by itself */
    public StoredNetwork addRevision(UUID id, Network given, @Nullable Integer baseRevision) {
        return addRevision(
                id, given, baseRevision, baseRevision == null ? Provenance.NONE : provenance(id, baseRevision));
    }

    public StoredNetwork addRevision(UUID id, Network given, @Nullable Integer baseRevision, Provenance provenance) {
        String name = get(id).name();
        Network network = given.name().equals(NetworkJson.DEFAULT_NAME) ? given.withName(name) : given;
        EncodedRevision encoded = EncodedRevision.of(network);
        Totals totals = Totals.of(network);
        return QuarkusTransaction.joiningExisting().call(() -> {
            NetworkEntity entity = lock(id);
            if (entity.archived) {
                throw isArchived(entity.name);
            }
            if (baseRevision != null) {
                checkIsNewest(baseRevision, entity.revision);
            }
            entity.revision++;
            entity.name = network.name();
            return store(
                    summarise(id, entity.revision, network, encoded, totals), encoded, provenance, "network.revised");
        });
    }

    public StoredNetwork get(UUID id) {
        return repository.network(id).orElseThrow(() -> unknown(id));
    }

    /** Newest first: either the archived networks or the others, whose name holds some text in any letter case. */
    public Page<StoredNetwork> search(@Nullable String name, boolean archived, PageQuery page) {
        List<StoredNetwork> rows = repository.networks(
                name == null ? "" : name.strip(), archived, page.after().orElse(null), page.limit() + 1);
        return Page.of(rows, page.limit(), row -> Cursor.of(row.createdAt(), row.id()));
    }

    /** Newest first. */
    public Page<RevisionSummary> revisions(UUID id, PageQuery page) {
        int newest = get(id).revision();
        int first = page.after().map(cursor -> (int) cursor.number(0) - 1).orElse(newest);
        return Page.of(
                repository.revisions(id, first, page.limit() + 1), page.limit(), row -> Cursor.of(row.revision()));
    }

    /** @param number null for the newest */
    public RevisionSummary revision(UUID id, @Nullable Integer number) {
        return repository.revisions(id, Objects.requireNonNullElse(number, Integer.MAX_VALUE), 1).stream()
                .filter(found -> number == null || found.revision() == number)
                .findFirst()
                .orElseThrow(() -> new NotFoundProblem(
                        "Network %s has no revision %d. Its newest is %d.".formatted(id, number, get(id).revision())));
    }

    /** As {@link #revision}, but refuses an archived network. */
    public RevisionSummary revisionForNewWork(UUID id, @Nullable Integer number) {
        return repository
                .revisionUnlessArchived(id, Objects.requireNonNullElse(number, Integer.MAX_VALUE))
                .filter(found -> number == null || found.revision() == number)
                .orElseGet(() -> {
                    StoredNetwork network = get(id);
                    if (network.archived()) {
                        throw isArchived(network.name());
                    }
                    return revision(id, number);
                });
    }

    public Network load(UUID id, int number) {
        return load(revision(id, number));
    }

    /** Asks the database nothing while the network is in recent use. */
    public Network load(RevisionSummary revision) {
        return decoded.get(revision, () -> intactContent(revision).decode());
    }

    /** Those of a revision that exists, without loading its sites: a list may speak of many large networks. */
    public Units units(UUID id, int number) {
        try {
            return EncodedRevision.unitsIn(repository.startOfContent(id, number, EncodedRevision.START_BYTES));
        } catch (UncheckedIOException damaged) {
            // Lists stay readable. Whatever loads this revision reports the damage.
            return Units.NONE;
        }
    }

    /** How the files were read that a revision, or the one that it was edited from, came from. */
    public Provenance provenance(UUID id, int number) {
        return provenanceJson(id, number).map(ProvenanceJson::read).orElse(Provenance.NONE);
    }

    /** The very text that the audit record vouches for. */
    public Optional<String> provenanceJson(UUID id, int number) {
        return repository.provenance(revision(id, number));
    }

    /** The very bytes that the revision's content hash was taken of. */
    public InputStream json(UUID id, int number) throws IOException {
        RevisionSummary revision = revision(id, number);
        RequestMemory.holdAnswerAbout(revision);
        return intactContent(revision).json();
    }

    /** Counts every change, and lists the first thousand of each table. */
    public RevisionDifference difference(UUID id, int from, int to) {
        return difference(id, from, to, RevisionComparison.LISTED_BY_DEFAULT);
    }

    public RevisionDifference difference(UUID id, int from, int to, int mostListed) {
        return new RevisionComparison(load(id, from), load(id, to), mostListed).describe(id, from, to);
    }

    /** Archives a network or brings it back. Asking for the state that it is in changes nothing. */
    @Transactional
    public StoredNetwork setArchived(UUID id, boolean archived) {
        NetworkEntity entity = lock(id);
        if (entity.archived != archived) {
            entity.archived = archived;
            audit.record(Change.of(archived ? "network.archived" : "network.unarchived", id)
                    .onNetwork(id)
                    .with("name", entity.name));
        }
        return get(id);
    }

    private StoredNetwork store(
            RevisionSummary revision, EncodedRevision encoded, Provenance provenance, String action) {
        repository.insert(new RevisionEntity(revision, encoded.gzipped(), ProvenanceJson.write(provenance)));
        audit.record(Change.of(action, revision.networkId())
                .onNetwork(revision.networkId())
                .with("name", revision.name())
                .with("revision", revision.revision())
                .with("terminalCount", revision.terminalCount())
                .with("concentratorCount", revision.concentratorCount())
                .covering(covered, revision.revision()));
        return get(revision.networkId());
    }

    private RevisionSummary summarise(UUID id, int number, Network network, EncodedRevision encoded, Totals totals) {
        LinkTable links = network.links();
        return new RevisionSummary(
                id,
                number,
                network.name(),
                encoded.hash(),
                Objects.toString(network.metric(), null),
                network.terminals().size(),
                network.concentrators().size(),
                links == null ? null : links.size(),
                totals.demand(),
                totals.capacity(),
                clock.instant(),
                actors.current());
    }

    private EncodedRevision intactContent(RevisionSummary revision) {
        EncodedRevision content = repository.content(revision);
        if (!content.matchesHash()) {
            throw new ConflictProblem(
                    "Revision %d of network %s no longer matches its content hash. Verify the audit record, and restore a backup."
                            .formatted(revision.revision(), revision.networkId()));
        }
        return content;
    }

    private NetworkEntity lock(UUID id) {
        return repository.findByIdOptional(id, LockModeType.PESSIMISTIC_WRITE).orElseThrow(() -> unknown(id));
    }

    private static void checkIsNewest(int baseRevision, int newest) {
        if (baseRevision != newest) {
            throw new ConflictProblem(
                    "These changes are to revision %d, but the newest is %d. Nothing was stored. See what has changed since, and make them on revision %2$d."
                            .formatted(baseRevision, newest));
        }
    }

    private static NotFoundProblem unknown(UUID id) {
        return new NotFoundProblem("There is no network " + id + ".");
    }

    private static ConflictProblem isArchived(String name) {
        return new ConflictProblem("The network '" + name + "' is archived. Unarchive it to revise or solve it.");
    }
}
