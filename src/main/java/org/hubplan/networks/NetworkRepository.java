package org.hubplan.networks;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.TypedQuery;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.hubplan.http.Cursor;
import org.jspecify.annotations.Nullable;

/** The queries on networks and revisions. Each has a transaction, since workers call from outside any request. */
@ApplicationScoped
class NetworkRepository implements PanacheRepositoryBase<NetworkEntity, UUID> {
    private static final String NETWORKS = """
            select n.id, n.name, n.revision, r.contentHash, r.metric, r.terminalCount, r.concentratorCount, r.linkCount,
                   r.totalDemand, r.totalCapacity, n.archived, n.createdAt, n.createdBy, r.createdAt
            from NetworkEntity n join RevisionEntity r on r.networkId = n.id and r.revision = n.revision
            """;

    private static final String REVISIONS = """
            select networkId, revision, name, contentHash, metric, terminalCount, concentratorCount, linkCount,
                   totalDemand, totalCapacity, createdAt, createdBy
            from RevisionEntity where networkId = :id
            """;

    @Transactional
    Optional<StoredNetwork> network(UUID id) {
        return getEntityManager()
                .createQuery(NETWORKS + "where n.id = :id", StoredNetwork.class)
                .setParameter("id", id)
                .getResultList()
                .stream()
                .findFirst();
    }

    @Transactional
    List<StoredNetwork> networks(String nameHolds, boolean archived, @Nullable Cursor after, int most) {
        TypedQuery<StoredNetwork> query = getEntityManager()
                .createQuery(
                        NETWORKS + "where n.archived = :archived and locate(lower(:text), lower(n.name)) > 0"
                                + (after == null ? "" : " and (n.createdAt, n.id) < (:createdAt, :id)")
                                + " order by n.createdAt desc, n.id desc",
                        StoredNetwork.class)
                .setParameter("archived", archived)
                .setParameter("text", nameHolds);
        if (after != null) {
            query.setParameter("createdAt", after.instant(0)).setParameter("id", after.uuid(1));
        }
        return query.setMaxResults(most).getResultList();
    }

    /** The revisions numbered {@code newest} and below, newest first. */
    @Transactional
    List<RevisionSummary> revisions(UUID id, int newest, int most) {
        return getEntityManager()
                .createQuery(REVISIONS + "and revision <= :newest order by revision desc", RevisionSummary.class)
                .setParameter("id", id)
                .setParameter("newest", newest)
                .setMaxResults(most)
                .getResultList();
    }

    /** The revision of that number, or the newest if that is lower. */
    @Transactional
    Optional<RevisionSummary> revisionUnlessArchived(UUID id, int number) {
        return getEntityManager()
                .createQuery(
                        REVISIONS
                                + "and revision <= :number and exists (select 1 from NetworkEntity n where n.id = :id and not n.archived)"
                                + " order by revision desc",
                        RevisionSummary.class)
                .setParameter("id", id)
                .setParameter("number", number)
                .setMaxResults(1)
                .getResultList()
                .stream()
                .findFirst();
    }

    @Transactional
    EncodedRevision content(RevisionSummary revision) {
        return getEntityManager()
                .createQuery(
                        "select content, contentHash from RevisionEntity where networkId = :id and revision = :revision",
                        EncodedRevision.class)
                .setParameter("id", revision.networkId())
                .setParameter("revision", revision.revision())
                .getSingleResult();
    }

    @Transactional
    Optional<String> provenance(RevisionSummary revision) {
        return Optional.ofNullable(getEntityManager()
                .createQuery(
                        "select provenance from RevisionEntity where networkId = :id and revision = :revision",
                        String.class)
                .setParameter("id", revision.networkId())
                .setParameter("revision", revision.revision())
                .getSingleResult());
    }

    @Transactional
    byte[] startOfContent(UUID id, int revision, int bytes) {
        return (byte[]) getEntityManager()
                .createNativeQuery(
                        "select substr(content, 1, :bytes) from network_revision where network_id = :id and revision = :revision")
                .setParameter("bytes", bytes)
                .setParameter("id", id)
                .setParameter("revision", revision)
                .getSingleResult();
    }

    void insert(RevisionEntity revision) {
        flush();
        getEntityManager().persist(revision);
        flush();
    }
}
