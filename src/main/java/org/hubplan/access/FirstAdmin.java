package org.hubplan.access;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.hubplan.audit.Actors;
import org.hubplan.product.AtomicFile;
import org.jboss.logging.Logger;

/** The way in to a server that needs sign-in and has no admin: a token from the environment, or one in a file. */
@ApplicationScoped
class FirstAdmin {
    private static final Logger LOG = Logger.getLogger(FirstAdmin.class);
    private static final String NAME = "first-admin";

    private final AccessSettings settings;
    private final TokenService tokens;

    FirstAdmin(AccessSettings settings, TokenService tokens) {
        this.settings = settings;
        this.tokens = tokens;
    }

    void atStart(
            @Observes StartupEvent start,
            @ConfigProperty(name = "hubplan.role", defaultValue = "all") String role,
            @ConfigProperty(name = "hubplan.data-dir") Optional<Path> dataDirectory) {
        // Nobody would look for the file on a worker.
        if (settings.signInRequired() && !role.equals("worker")) {
            provide(dataDirectory);
        }
    }

    @Transactional
    void provide(Optional<Path> dataDirectory) {
        // Nodes that start together take turns.
        tokens.lock();
        Optional<String> configured = settings.adminToken();
        if (configured.isPresent()) {
            adopt(configured.get());
        } else if (settings.oidc().isEmpty() && tokens.adminsInForce().isEmpty()) {
            dataDirectory.ifPresentOrElse(
                    this::generateInto,
                    () -> LOG.warn("Sign-in is on and there is no admin: set HUBPLAN_ADMIN_TOKEN."));
        }
    }

    private void adopt(String secret) {
        Optional<ApiToken> known = tokens.withSecret(secret);
        if (known.isEmpty()) {
            tokens.adminsInForce().stream()
                    .filter(earlier -> earlier.createdBy().equals(Actors.SYSTEM))
                    .forEach(earlier -> tokens.revoke(earlier.id()));
            tokens.store(NAME, Role.ADMIN, TokenService.DEFAULT_DAYS, secret);
        } else if (known.get().state() != ApiToken.State.ACTIVE) {
            LOG.warnf(
                    "HUBPLAN_ADMIN_TOKEN is %s. Set a new value if you need it.",
                    known.get().state());
        }
    }

    private void generateInto(Path directory) {
        IssuedToken token = tokens.store(NAME, Role.ADMIN, TokenService.DEFAULT_DAYS, Secrets.newToken());
        Path file = directory.resolve("admin-token");
        try {
            Files.createDirectories(directory);
            try (AtomicFile draft = AtomicFile.ofSecret(file)) {
                draft.out().write((token.token() + "\n").getBytes(StandardCharsets.UTF_8));
                draft.publish(StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException unwritable) {
            throw new UncheckedIOException(
                    "The first admin token cannot be written to " + file + ". Set HUBPLAN_ADMIN_TOKEN instead.",
                    unwritable);
        }
        LOG.warnf("Sign-in is on. The first admin token is in %s", file);
    }
}
