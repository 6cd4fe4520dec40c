package org.hubplan.access;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.hubplan.audit.Actors;
import org.hubplan.audit.AuditTrail;
import org.hubplan.audit.Change;
import org.hubplan.audit.Sha256;
import org.hubplan.http.ConflictProblem;
import org.hubplan.http.Cursor;
import org.hubplan.http.NotFoundProblem;
import org.hubplan.http.Page;
import org.hubplan.http.PageQuery;
import org.hubplan.model.InputErrors;
import org.jspecify.annotations.Nullable;

/** Issues, lists, checks and revokes API tokens. */
@ApplicationScoped
@Transactional
public class TokenService {
    static final int DEFAULT_DAYS = 90;

    private static final int MOST_DAYS = 3650;
    private static final Pattern NAME = Pattern.compile("\\P{C}{1,100}");

    private final EntityManager entities;
    private final AuditTrail audit;
    private final Actors actors;
    private final TokenContent content;
    private final Clock clock;

    private record Row(TokenEntity token, @Nullable RevocationEntity revocation) {}

    TokenService(EntityManager entities, AuditTrail audit, Actors actors, TokenContent content, Clock clock) {
        this.entities = entities;
        this.audit = audit;
        this.actors = actors;
        this.content = content;
        this.clock = clock;
    }

    public IssuedToken issue(TokenRequest request) {
        InputErrors errors = new InputErrors();
        String name = Objects.requireNonNullElse(request.name(), "").strip();
        if (!NAME.matcher(name).matches()) {
            errors.add("name", "must say who holds the token, in 1 to 100 characters on one line");
        }
        if (request.role() == null) {
            errors.add("role", "is required: viewer, planner or admin");
        }
        errors.checkRange("expiresInDays", request.expiresInDays(), 1, MOST_DAYS);
        errors.throwIfAny();
        return store(
                name,
                Objects.requireNonNull(request.role()),
                Objects.requireNonNullElse(request.expiresInDays(), DEFAULT_DAYS),
                Secrets.newToken());
    }

    IssuedToken store(String name, Role role, int days, String secret) {
        TokenEntity token = new TokenEntity();
        token.id = UUID.randomUUID();
        token.name = name;
        token.role = role.toString();
        token.secretHash = Sha256.of(secret);
        token.createdBy = actors.current();
        token.createdAt = now();
        token.expiresAt = token.createdAt.plus(Duration.ofDays(days));
        token.persist();
        // Every viewer reads events, so the holder and the expiry stay in the rows that the event vouches for.
        audit.record(Change.of("token.issued", token.id).covering(content));
        return new IssuedToken(token.id, name, role, token.expiresAt, secret);
    }

    public ApiToken get(UUID id) {
        return read(select("where t.id = :id").setParameter("id", id)).stream()
                .findAny()
                .orElseThrow(() -> new NotFoundProblem("There is no token " + id + "."));
    }

    /** Newest first, the expired and the revoked included. */
    public Page<ApiToken> list(PageQuery page) {
        Cursor after = page.after().orElse(null);
        String order = "order by t.createdAt desc, t.id desc";
        TypedQuery<Row> query = after == null
                ? select(order)
                : select("where (t.createdAt, t.id) < (:at, :id) " + order)
                        .setParameter("at", after.instant(0))
                        .setParameter("id", after.uuid(1));
        return Page.of(
                read(query.setMaxResults(page.limit() + 1)),
                page.limit(),
                token -> Cursor.of(token.createdAt(), token.id()));
    }

    /**
     * Ends the token and its browser sessions on every node at once. Revoking it again changes nothing.
     *
     * @throws ConflictProblem where a token's holder would leave no admin token in force
     */
    public ApiToken revoke(UUID id) {
        lock();
        ApiToken token = get(id);
        if (actors.current().startsWith(ApiToken.ACTOR_PREFIX)
                && adminsInForce().equals(List.of(token))) {
            throw new ConflictProblem(
                    "This is the last admin token, and nobody could manage tokens without it. Issue another admin token first.");
        }
        if (token.state() != ApiToken.State.REVOKED) {
            RevocationEntity revocation = new RevocationEntity();
            revocation.tokenId = id;
            revocation.revokedBy = actors.current();
            revocation.revokedAt = now();
            revocation.persist();
            audit.record(Change.of("token.revoked", id).covering(content, TokenContent.REVOCATION));
        }
        return get(id);
    }

    /** Makes the callers take turns until their transactions end: two admins must not revoke each other at once. */
    void lock() {
        entities.createNativeQuery("lock table api_token in share row exclusive mode")
                .executeUpdate();
    }

    Optional<ApiToken> inForce(String secret) {
        return withSecret(secret).filter(token -> token.state() == ApiToken.State.ACTIVE);
    }

    Optional<ApiToken> withSecret(String secret) {
        return read(select("where t.secretHash = :hash").setParameter("hash", Sha256.of(secret))).stream()
                .findAny();
    }

    List<ApiToken> adminsInForce() {
        return read(select("where t.role = 'admin' and r is null and t.expiresAt > :now")
                .setParameter("now", now()));
    }

    private TypedQuery<Row> select(String clauses) {
        return entities.createQuery(
                "select t, r from TokenEntity t left join RevocationEntity r on r.tokenId = t.id " + clauses,
                Row.class);
    }

    private List<ApiToken> read(TypedQuery<Row> query) {
        return query.getResultList().stream().map(this::describe).toList();
    }

    private ApiToken describe(Row row) {
        TokenEntity token = row.token();
        RevocationEntity revocation = row.revocation();
        ApiToken.State unrevoked = now().isBefore(token.expiresAt) ? ApiToken.State.ACTIVE : ApiToken.State.EXPIRED;
        return new ApiToken(
                token.id,
                token.name,
                Role.named(token.role),
                revocation == null ? unrevoked : ApiToken.State.REVOKED,
                token.createdBy,
                token.createdAt,
                token.expiresAt,
                revocation == null ? null : revocation.revokedBy,
                revocation == null ? null : revocation.revokedAt);
    }

    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MICROS);
    }
}
