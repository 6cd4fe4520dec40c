package org.hubplan.configs;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.stream.Collectors;
import org.hubplan.audit.Actors;
import org.hubplan.audit.AuditTrail;
import org.hubplan.audit.Change;
import org.hubplan.http.ConflictProblem;
import org.hubplan.http.Cursor;
import org.hubplan.http.NotFoundProblem;
import org.hubplan.http.Page;
import org.hubplan.http.PageQuery;
import org.hubplan.model.InvalidInputException;
import org.hubplan.solver.settings.SolverSettings;

/** Keeps configs. Changing one alters no run, since each run has its own copy of the settings. */
@ApplicationScoped
@Transactional
public class ConfigService {
    private static final int NAMES_SUGGESTED = 20;

    private final ConfigRepository repository;
    private final AuditTrail audit;
    private final Actors actors;
    private final ObjectMapper json;
    private final Clock clock;

    ConfigService(ConfigRepository repository, AuditTrail audit, Actors actors, ObjectMapper json, Clock clock) {
        this.repository = repository;
        this.audit = audit;
        this.actors = actors;
        this.json = json;
        this.clock = clock;
    }

    public StoredConfig create(ConfigRequest request) {
        String name = request.name();
        if (name == null) {
            throw new InvalidInputException("name", "is required");
        }
        if (!repository.insertIfNameIsFree(name, actors.current())) {
            throw new ConflictProblem("There is already a config named '" + name + "'. Choose another name.");
        }
        ConfigEntity config = find(name, LockModeType.NONE);
        config.createdAt = clock.instant();
        config.updatedAt = config.createdAt;
        return fill(config, request, "config.created");
    }

    public StoredConfig replace(String name, ConfigRequest request) {
        if (request.name() != null && !request.name().equals(name)) {
            throw new InvalidInputException("name", "cannot change from '" + name + "'; create another config");
        }
        ConfigEntity config = lockForChange(name);
        if (config.archived) {
            throw isArchived(name);
        }
        config.updatedAt = clock.instant();
        return fill(config, request, "config.updated");
    }

    public StoredConfig get(String name) {
        return view(find(name, LockModeType.NONE));
    }

    /** In order of name: either the archived configs or the others. */
    public Page<StoredConfig> list(boolean archived, PageQuery page) {
        String after = page.after().map(cursor -> cursor.text(0)).orElse("");
        return Page.of(repository.byName(archived, after, page.limit() + 1), page.limit(), row -> Cursor.of(row.name))
                .map(this::view);
    }

    /** The settings for a request whose {@code config} field holds this name. */
    public SolverSettings settingsForNewWork(String name) {
        ConfigEntity config = repository
                .findByIdOptional(name)
                .orElseThrow(() -> new InvalidInputException(
                        "config",
                        "there is no config '" + name + "'; try "
                                + repository.byName(false, "", NAMES_SUGGESTED).stream()
                                        .map(known -> known.name)
                                        .collect(Collectors.joining(", "))));
        if (config.archived) {
            throw isArchived(name);
        }
        return view(config).solver();
    }

    /** Archives a config or brings it back. Asking for the state that it is in changes nothing. */
    public StoredConfig setArchived(String name, boolean archived) {
        ConfigEntity config = lockForChange(name);
        if (config.archived != archived) {
            config.archived = archived;
            config.updatedAt = clock.instant();
            audit.record(Change.of(archived ? "config.archived" : "config.unarchived", name));
        }
        return view(config);
    }

    private StoredConfig fill(ConfigEntity config, ConfigRequest request, String action) {
        if (request.solver() == null) {
            throw new InvalidInputException("solver", "is required");
        }
        config.description = request.description();
        config.solver = json.valueToTree(request.solver()).toString();
        audit.record(Change.of(action, config.name)
                .with("description", request.description())
                .with("solver", json.valueToTree(request.solver())));
        return view(config);
    }

    private ConfigEntity lockForChange(String name) {
        ConfigEntity config = find(name, LockModeType.PESSIMISTIC_WRITE);
        if (config.builtIn) {
            throw new ConflictProblem("The config '" + name + "' is built in and cannot change. Create your own.");
        }
        return config;
    }

    private ConfigEntity find(String name, LockModeType lock) {
        return repository
                .findByIdOptional(name, lock)
                .orElseThrow(() -> new NotFoundProblem("There is no config '" + name + "'."));
    }

    private StoredConfig view(ConfigEntity config) {
        SolverSettings solver;
        try {
            solver = json.readValue(config.solver, SolverSettings.class);
        } catch (JsonProcessingException e) {
            // Not chained: as a cause, it would be taken for a fault in the request.
            throw new IllegalStateException("The stored config " + config.name + " is unreadable: " + e.getMessage());
        }
        return new StoredConfig(
                config.name,
                config.name,
                config.description,
                solver,
                config.builtIn,
                config.archived,
                config.createdAt,
                config.createdBy,
                config.updatedAt);
    }

    private static ConflictProblem isArchived(String name) {
        return new ConflictProblem("The config '" + name + "' is archived. Unarchive it to use or change it.");
    }
}
