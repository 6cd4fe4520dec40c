package org.hubplan.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.quarkus.security.ForbiddenException;
import io.vertx.core.http.HttpClosedException;
import jakarta.ws.rs.WebApplicationException;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.hubplan.model.InvalidInputException;
import org.hubplan.product.Disks;
import org.hubplan.product.MemoryBusyException;
import org.jboss.logging.Logger;

/** Decides what a failure means to the person whose request met it. */
public final class Problems {
    private static final Logger LOG = Logger.getLogger(Problems.class);

    /** A read-only server; a transaction that it ended; a lock or statement that took too long; a lost race. */
    private static final Set<String> PASSING_STATES =
            Set.of("25006", "25P03", "25P04", "55P03", "57014", "40001", "40P01");

    private static final int MOST_CAUSES = 50;
    private static final String MULTIPART_PARSER = "org.jboss.resteasy.reactive.server.core.multipart.";

    /** A lost connection is a plain IOException, told from a disk's by where it is thrown. */
    private static final Pattern HTTP_TRANSPORT = Pattern.compile(
            "^(io\\.netty|io\\.(quarkus\\.)?vertx|sun\\.nio\\.ch\\.SocketChannel|org\\.jboss\\.resteasy\\.reactive\\.server\\.vertx)");

    private Problems() {}

    public static ProblemDetails describe(Throwable failure) {
        List<Throwable> causes = causes(failure);
        // Jackson knows where in the document a record refused its values, so it speaks before the record.
        return outOfRoom(causes)
                .or(() -> first(causes, JsonProcessingException.class)
                        .filter(JsonErrors::isInRequest)
                        .map(JsonErrors::describe))
                .or(() -> first(causes, InvalidInputException.class).map(Problems::invalid))
                .or(() -> first(causes, Problem.class)
                        .map(problem -> ProblemDetails.of(problem.status(), Objects.toString(problem.getMessage()))))
                .or(() -> first(causes, ForbiddenException.class)
                        .map(refused -> ProblemDetails.of(
                                403, "Your role does not allow this. Ask an admin for a higher one.")))
                .or(() -> inDatabase(causes))
                .or(() -> inTransfer(failure))
                .or(() -> first(causes, WebApplicationException.class).map(Problems::refused))
                .orElseGet(() -> unexpected(failure));
    }

    /** Whether the failure will pass once PostgreSQL is back, or has a connection or disk space to spare. */
    public static boolean isDatabaseAway(Throwable failure) {
        return causes(failure).stream().anyMatch(cause -> cause instanceof SQLException sql && isAway(sql));
    }

    /** Whether the database is away for want of disk space, which needs an operator and not more time. */
    public static boolean isDatabaseDiskFull(Throwable failure) {
        if (causes(failure).stream().anyMatch(Disks::isDatabaseFull)) {
            Disks.noteThatDatabaseRefused(true);
            return true;
        }
        return isDatabaseAway(failure) && Disks.isEmbeddedDatabaseOutOfSpace();
    }

    /** Whether the client has gone, which is no fault of the server. */
    static boolean isDisconnect(Throwable failure) {
        return causes(failure).stream()
                .anyMatch(cause -> cause instanceof HttpClosedException
                        || cause instanceof ClosedChannelException
                        || (cause instanceof IOException
                                && Arrays.stream(cause.getStackTrace())
                                        .limit(1)
                                        .map(StackTraceElement::getClassName)
                                        .anyMatch(HTTP_TRANSPORT.asPredicate())));
    }

    private static Optional<ProblemDetails> outOfRoom(List<Throwable> causes) {
        if (isDatabaseDiskFull(causes.get(0))) {
            return Optional.of(diskFull("The database's disk is full."));
        }
        if (causes.stream().anyMatch(Disks::isOutOfSpace)) {
            return Optional.of(diskFull("The disk of this server's temporary files is full."));
        }
        if (first(causes, OutOfMemoryError.class).isPresent()) {
            LOG.error("A request ran out of memory. Raise -Xmx in JAVA_OPTS.", causes.get(0));
            return Optional.of(ProblemDetails.of(
                    503, "This server ran out of memory. Try again shortly, or ask its operator to give it more."));
        }
        return first(causes, MemoryBusyException.class)
                .map(busy -> busy.wouldEverFit()
                        ? ProblemDetails.busy(Objects.toString(busy.getMessage()))
                        : ProblemDetails.of(503, Objects.toString(busy.getMessage())));
    }

    private static ProblemDetails diskFull(String which) {
        LOG.error(which);
        return ProblemDetails.of(507, which + " Ask the server's operator to make room, and then try again.");
    }

    static ProblemDetails invalid(InvalidInputException input) {
        return ProblemDetails.of(400, Objects.toString(input.getMessage()), input.errors());
    }

    /** The body could not be read at all. */
    private static Optional<ProblemDetails> inTransfer(Throwable failure) {
        if (failure instanceof CharConversionException) {
            return Optional.of(invalid(new InvalidInputException("body", "is not text; send JSON in UTF-8")));
        }
        if (failure instanceof IOException && isThrownIn(failure, MULTIPART_PARSER)) {
            return Optional.of(invalid(new InvalidInputException("body", "is not whole multipart/form-data")));
        }
        if (isDisconnect(failure)) {
            return Optional.of(ProblemDetails.of(400, "The connection closed before the request was complete."));
        }
        return Optional.empty();
    }

    private static Optional<ProblemDetails> inDatabase(List<Throwable> causes) {
        for (Throwable cause : causes) {
            if (cause instanceof SQLException sql) {
                if (isAway(sql)) {
                    return Optional.of(ProblemDetails.of(503, "The database is not available. Try again shortly."));
                }
                if ("22021".equals(sql.getSQLState()) || "22P05".equals(sql.getSQLState())) {
                    return Optional.of(ProblemDetails.of(400, "Text must not hold a NUL character."));
                }
            }
        }
        return Optional.empty();
    }

    /** Class 08 is a lost connection, 57P a server going down or coming up, 53 one out of room or connections. */
    private static boolean isAway(SQLException failure) {
        String state = failure.getSQLState();
        if (state != null) {
            return state.startsWith("08")
                    || state.startsWith("57P")
                    || state.startsWith("53")
                    || PASSING_STATES.contains(state);
        }
        // The pool's own failures, a time-out or a connection that it has closed, carry no state.
        return isThrownIn(failure, "io.agroal.");
    }

    private static boolean isThrownIn(Throwable failure, String packageName) {
        return Arrays.stream(failure.getStackTrace())
                .limit(1)
                .anyMatch(frame -> frame.getClassName().startsWith(packageName));
    }

    private static ProblemDetails refused(WebApplicationException refusal) {
        int status = refusal.getResponse().getStatus();
        return ProblemDetails.of(
                status,
                switch (status) {
                    case 404 -> "There is nothing at this address. The API is described at /q/swagger-ui.";
                    case 405 -> "This address does not take that method.";
                    case 406 -> "This address cannot answer in any type that the Accept header lists.";
                    case 413 ->
                        "The files are larger than this server's limit, which its operator can raise with"
                                + " QUARKUS_HTTP_LIMITS_MAX_BODY_SIZE, or a field that is no file has more than 4 MiB.";
                    case 415 ->
                        "This address does not take that Content-Type. Send JSON as application/json, and"
                                + " files as multipart/form-data.";
                    default -> Objects.requireNonNullElse(refusal.getMessage(), "The request was refused.");
                });
    }

    private static ProblemDetails unexpected(Throwable failure) {
        UUID reference = UUID.randomUUID();
        LOG.errorf(failure, "Request failed, reference %s", reference);
        return ProblemDetails.of(500, "Hubplan failed. The server's log has the cause under " + reference + ".");
    }

    private static <T> Optional<T> first(List<Throwable> causes, Class<T> type) {
        return causes.stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    /** A failed commit carries its reason as a suppressed exception. */
    private static List<Throwable> causes(Throwable failure) {
        List<Throwable> causes = new ArrayList<>(List.of(failure));
        for (int index = 0; index < causes.size() && causes.size() < MOST_CAUSES; index++) {
            Throwable next = causes.get(index);
            if (next.getCause() != null) {
                causes.add(next.getCause());
            }
            causes.addAll(List.of(next.getSuppressed()));
        }
        return causes;
    }
}
