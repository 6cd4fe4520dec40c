package org.hubplan.cli;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.hubplan.formats.exports.ExportFormat;
import org.hubplan.formats.json.NetworkJson;
import org.hubplan.formats.text.Texts;
import org.hubplan.http.ProblemDetails;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.product.TemporaryFiles;
import org.jspecify.annotations.Nullable;

/** A client of the REST API. What the server calls bad input is bad input here too; all else is a failure. */
final class Server {
    private static final Duration CONNECT_TIME = Duration.ofSeconds(10);
    private static final Duration ANSWER_TIME = Duration.ofMinutes(10);
    private static final Duration PAUSE_WHILE_BUSY = Duration.ofSeconds(5);
    private static final int TRIES_WHILE_BUSY = 10;
    private static final int LONGEST_PROBLEM = 1 << 20;

    private final ObjectMapper mapper = JsonMapper.builder()
            .addModule(new SimpleModule().addSerializer(Instant.class, ToStringSerializer.instance))
            .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
            .enable(DeserializationFeature.READ_ENUMS_USING_TO_STRING)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL))
            .build();

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(CONNECT_TIME)
            .build();
    private final String address;
    private final String token;

    /** The server did not answer, or said that it cannot for now. */
    static final class Away extends CommandFailure {
        private static final long serialVersionUID = 1L;

        Away(String message) {
            super(message);
        }
    }

    /** @param token empty for none */
    Server(String address, String token) {
        this.address = address;
        this.token = token;
    }

    String url(String path) {
        return address + "/api/v1" + path;
    }

    JsonNode get(String path) {
        return get(path, JsonNode.class);
    }

    <T> T get(String path, Class<T> type) {
        return read(send(request(path)), type);
    }

    /** Saves the plan or revision at this path. */
    void export(String path, ExportFormat format, @Nullable String table, Path file) {
        download(path + "/export?format=" + format + (table == null ? "" : "&table=" + escaped(table)), file);
    }

    static String escaped(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    void download(String path, Path file) {
        UserFiles.write(file, out -> {
            try (InputStream answer = send(request(path))) {
                answer.transferTo(out);
            }
        });
    }

    JsonNode post(String path, Record body) throws JsonProcessingException {
        return post(path, BodyPublishers.ofByteArray(mapper.writeValueAsBytes(body)));
    }

    JsonNode post(String path, Network network) throws IOException {
        Path spool = TemporaryFiles.create(".json");
        try {
            try (OutputStream out = Files.newOutputStream(spool)) {
                NetworkJson.write(network, out);
            }
            return post(path, BodyPublishers.ofFile(spool));
        } finally {
            Files.delete(spool);
        }
    }

    private JsonNode post(String path, BodyPublisher body) {
        return read(
                send(request(path).header("Content-Type", "application/json").POST(body)), JsonNode.class);
    }

    private <T> T read(InputStream answer, Class<T> type) {
        try (answer) {
            return mapper.readValue(answer, type);
        } catch (JsonProcessingException foreign) {
            throw new CommandFailure("The answer from " + address + " is not Hubplan's. Check --server.");
        } catch (IOException cut) {
            throw new Away("The answer from " + address + " was cut off.");
        }
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(url(path))).timeout(ANSWER_TIME);
        return token.isEmpty() ? request : request.header("Authorization", "Bearer " + token);
    }

    private InputStream send(HttpRequest.Builder request) {
        try {
            for (int triesLeft = TRIES_WHILE_BUSY; ; triesLeft--) {
                HttpResponse<InputStream> answer =
                        http.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
                if (answer.statusCode() / 100 == 2) {
                    return answer.body();
                }
                try (InputStream body = answer.body()) {
                    JsonNode problem = problem(body.readNBytes(LONGEST_PROBLEM));
                    if (triesLeft == 1 || !problem.path("type").asText().equals(ProblemDetails.BUSY)) {
                        throw refusal(answer.statusCode(), problem);
                    }
                }
                Thread.sleep(PAUSE_WHILE_BUSY.toMillis());
            }
        } catch (IOException unreachable) {
            throw new Away("No Hubplan server answers at %s%s. Start one with 'hubplan serve', or give --server."
                    .formatted(address, unreachable.getMessage() == null ? "" : " (" + unreachable.getMessage() + ")"));
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new CommandFailure("Stopped while waiting for " + address + ".");
        }
    }

    private JsonNode problem(byte[] body) throws IOException {
        try {
            return mapper.readTree(body);
        } catch (JsonProcessingException foreign) {
            return mapper.missingNode();
        }
    }

    private RuntimeException refusal(int status, JsonNode problem) {
        String detail =
                Texts.printable(problem.path("detail").asText(address + " answered with status " + status + "."));
        if (status == 401) {
            return new CommandFailure(
                    token.isEmpty()
                            ? "This server has access control. Put a token in HUBPLAN_TOKEN."
                            : "The server refused the token in HUBPLAN_TOKEN. It may have expired or been revoked.");
        }
        if (status >= 502 && status <= 504) {
            return new Away(detail);
        }
        if (!problem.has("detail") || !List.of(400, 404, 409, 413, 422).contains(status)) {
            return new CommandFailure(detail);
        }
        List<InputError> errors = new ArrayList<>();
        problem.path("errors").forEach(error -> errors.add(mapper.convertValue(error, InputError.class)));
        return new InvalidInputException(
                errors.isEmpty() ? List.of(new InputError(null, null, null, null, detail)) : errors);
    }
}
