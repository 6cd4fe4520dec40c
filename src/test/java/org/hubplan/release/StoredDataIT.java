package org.hubplan.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.hubplan.database.Restore;
import org.hubplan.decisions.file.DecisionFileCheck;
import org.hubplan.formats.text.InputFile;
import org.hubplan.runs.Planner;
import org.hubplan.testing.Hubplan;
import org.hubplan.testing.ServerProcess;
import org.hubplan.testing.TestPostgres;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** This build opens the data of every release, says of it all that the release said, and carries on with it. */
class StoredDataIT {
    private static final ObjectMapper JSON = new ObjectMapper();

    @ParameterizedTest
    @MethodSource("org.hubplan.release.Release#all")
    void opensTheDataOf(Release release, @TempDir Path scratch) throws IOException {
        JsonNode answers = JSON.readTree(release.answers().toFile());
        try (TestPostgres postgres = new TestPostgres()) {
            Restore.of(release.backup()).into(postgres.address());

            try (ServerProcess server = Hubplan.packaged().on(postgres).serve()) {
                Planner planner = Planner.at(server);
                ObjectNode changed = JSON.createObjectNode();
                for (Map.Entry<String, JsonNode> answer : answers.properties()) {
                    noteChanges(
                            changed,
                            answer.getKey(),
                            JSON.readTree(planner.api()
                                    .urlEncodingEnabled(false)
                                    .get(answer.getKey())
                                    .asString()),
                            answer.getValue());
                }
                Path errata = release.answers().resolveSibling("answers-errata.json");
                assertThat(changed)
                        .as("what is said otherwise, which only the release's errata may be")
                        .isEqualTo(Files.exists(errata) ? JSON.readTree(errata.toFile()) : JSON.createObjectNode());
                planner.awaitSuccess(planner.submit(planner.get("/networks").getString("items[0].id"), Planner.GREEDY));
                server.api().get("/audit/verify").then().body("intact", equalTo(true));
                for (String decision : planner.get("/decisions").<String>getList("items.id")) {
                    Path file = Files.write(
                            scratch.resolve("decision.zip"),
                            planner.api()
                                    .get("/decisions/" + decision + "/export")
                                    .asByteArray());
                    assertThat(DecisionFileCheck.verify(InputFile.of(decision, file), null)
                                    .faults())
                            .isEmpty();
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("org.hubplan.release.Release#all")
    void verifiesTheDecisionFilesOf(Release release) throws IOException {
        if (release.version().equals("1.0.0")) {
            assertThat(release.decisions()).doesNotExist();
            return;
        }
        try (Stream<Path> files = Files.list(release.decisions())) {
            assertThat(files.map(Path::toString).filter(name -> name.endsWith(".zip")))
                    .isNotEmpty()
                    .allSatisfy(file -> assertHolds(
                            file,
                            JSON.readTree(Hubplan.packaged()
                                    .run("verify", file, "--json")
                                    .out()),
                            JSON.readTree(
                                    Path.of(file.replaceFirst("zip$", "json")).toFile())));
        }
    }

    private static void assertHolds(String place, JsonNode now, JsonNode then) {
        ObjectNode changed = JSON.createObjectNode();
        noteChanges(changed, place, now, then);
        assertThat(changed).isEmpty();
    }

    /** Notes today's value wherever it is not the release's. A field that was added is no change. */
    private static void noteChanges(ObjectNode changed, String place, JsonNode now, JsonNode then) {
        if (then.isObject()) {
            then.properties()
                    .forEach(field -> noteChanges(
                            changed, place + "." + field.getKey(), now.path(field.getKey()), field.getValue()));
        } else if (then.isArray() && now.size() == then.size()) {
            for (int index = 0; index < then.size(); index++) {
                noteChanges(changed, place + "[" + index + "]", now.path(index), then.get(index));
            }
        } else if (!now.equals(then)) {
            changed.set(place, now);
        }
    }
}
