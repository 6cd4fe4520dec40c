package org.hubplan.release;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import io.restassured.builder.ResponseBuilder;
import io.restassured.response.Response;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hubplan.runs.Planner;
import org.hubplan.studies.Sweep;
import org.hubplan.testing.ApiContract;
import org.hubplan.testing.ApiDocument;
import org.junit.jupiter.api.Test;

/** What must hold of every route and schema, so that a new one cannot leave the document vague. */
@QuarkusTest
class ExactDocumentTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final ApiDocument document = ApiDocument.BUILT;
    private final JsonNode schemas = document.root().at("/components/schemas");
    private final List<JsonNode> operations = document.root().get("paths").findParents("operationId");

    @Test
    void theTestsAreHeldToTheDocumentThatIsServed() throws IOException {
        JsonNode served = JSON.readTree(given().get("/q/openapi?format=json").asString());

        assertThat(served.get("paths")).isEqualTo(document.root().get("paths"));
        assertThat(served.get("components")).isEqualTo(document.root().get("components"));
        assertThat(RestAssured.filters()).hasAtLeastOneElementOfType(ApiContract.class);
    }

    @Test
    void onlyTheseSchemasRequireNothing() {
        assertThat(schemas.properties())
                .filteredOn(schema -> schema.getValue().has("properties")
                        && !schema.getValue().has("required"))
                .extracting(Map.Entry::getKey)
                .containsExactlyInAnyOrder(
                        "AlternativesSettings",
                        "Backup",
                        "Concentrator",
                        "Decisions",
                        "EditedPlanRequest",
                        "ImportForm",
                        "Rules",
                        "ScoreRequest",
                        "SolverSettings",
                        "Terminal",
                        "Trial",
                        "Units");
    }

    @Test
    void requiredAndNullFollowTheRecords() {
        assertThat(required("Run")).contains("id", "cost", "editedFrom");
        assertThat(Manifests.texts(schemas.at("/Run/properties/cost/type"))).containsExactly("number", "null");
        assertThat(required("RunRequest")).containsExactly("networkId");
        assertThat(required("AlternativeRef")).containsExactly("runId");
        assertThat(required("TokenRequest")).containsExactly("name", "role");
        assertThat(required("InputError")).containsExactlyInAnyOrder("message", "readings");
        assertThat(required("ListedAlternative")).contains("extraPercent").doesNotContain("loads");
        assertThat(schemas.at("/ListedAlternative/properties/loads/type").asText())
                .isEqualTo("object");
        assertThat(Manifests.texts(schemas.at("/ScoreRequest/properties/assignment/additionalProperties/type")))
                .containsExactly("string", "null");
        assertThat(Manifests.texts(schemas.at("/Sweep/properties/rule/enum"))).isEqualTo(Sweep.RULES);
    }

    @Test
    void noJavaTypeShows() {
        assertThat(schemas.fieldNames())
                .toIterable()
                .noneMatch(
                        name -> name.matches(
                                "UUID|Instant|Local.*|Duration|Zone.*|Optional.*|.*Node|.*Response|MediaType|.*Sse.*|.*Stream.*|.*\\d"));
        assertThat(document.root().findValues("enum"))
                .allSatisfy(
                        values -> assertThat(Manifests.texts(values)).allMatch(value -> value.matches("[a-z][^_]*")));
    }

    @Test
    void everyValueHasAType() {
        List<String> vague = new ArrayList<>();
        schemas.properties().forEach(schema -> findVague(schema.getKey(), schema.getValue(), vague));
        for (JsonNode operation : operations) {
            String name = operation.get("operationId").asText();
            operation.findValues("schema").forEach(schema -> findVague(name, schema, vague));
            operation
                    .findValues("content")
                    .forEach(content -> assertThat(content.properties())
                            .as(name)
                            .allMatch(media -> !media.getKey().contains("*")
                                    && media.getValue().has("schema")));
        }

        assertThat(vague).isEmpty();
    }

    @Test
    void everyOperationListsItsErrorsAsProblemDetails() {
        assertThat(operations).allSatisfy(operation -> {
            JsonNode responses = operation.get("responses");
            assertThat(responses.fieldNames()).toIterable().contains("400", "401", "403", "500", "503", "default");
            assertThat(responses.properties())
                    .filteredOn(response -> !response.getKey().startsWith("2"))
                    .allMatch(response -> document.resolve(response.getValue())
                            .path("content")
                            .has("application/problem+json"));
        });
    }

    @Test
    void everyJsonRequestHasAnExampleAndEveryExampleFitsItsSchema() {
        assertThat(operations).allSatisfy(operation -> {
            JsonNode body = operation.at("/requestBody/content/application~1json");
            assertThat(body.isMissingNode() || body.has("examples"))
                    .as(operation.get("operationId").asText())
                    .isTrue();
        });
        assertThat(document.root().at("/components/examples").properties())
                .allSatisfy(example -> assertThat(document.faults(
                                schemas.get(example.getKey()),
                                example.getValue().get("value")))
                        .isEmpty());
    }

    @Test
    void theServerTakesTheExamples() {
        Planner planner = Planner.inProcess();
        String network = planner.store(example("Network").toString());
        String run = post("/runs", example("RunRequest").put("networkId", network), 202);
        planner.awaitSuccess(run);

        post("/runs/" + run + "/score", example("ScoreRequest"), 200);
        post("/runs/" + run + "/edited-plans", example("EditedPlanRequest"), 201);
        planner.awaitSuccess(post("/runs/" + run + "/alternatives/1/trials", example("Trial"), 202));
        post("/studies/estimate", example("StudyRequest").put("networkId", network), 200);
        String decision = post("/decisions", example("DecisionRequest").put("runId", run), 201);
        post("/decisions/" + decision + "/withdraw", example("WithdrawalRequest"), 200);
        post("/networks/" + network + "/changes", example("NetworkChanges"), 201);
        ObjectNode schedule = example("ScheduleRequest");
        schedule.withObject("/run").put("networkId", network);
        post("/schedules/" + post("/schedules", schedule, 201) + "/archive", JSON.createObjectNode(), 200);
    }

    @Test
    void aReplyThatDepartsFromTheDocumentIsCaught() {
        assertThat(faultsOfCaller(200, "application/json", user -> {})).isEmpty();
        assertThat(faultsOfCaller(200, "application/json", user -> user.put("age", 3)))
                .contains("age");
        assertThat(faultsOfCaller(200, "application/json", user -> user.remove("role")))
                .contains("role");
        assertThat(faultsOfCaller(200, "application/json", user -> user.putNull("name")))
                .contains("name");
        assertThat(faultsOfCaller(200, "application/json", user -> user.put("role", "ADMIN")))
                .contains("role");
        assertThat(faultsOfCaller(200, "text/plain", user -> {})).contains("media type");
        assertThat(faultsOfCaller(418, "application/json", user -> {})).contains("status");
    }

    private static String faultsOfCaller(int status, String type, Consumer<ObjectNode> change) {
        ObjectNode user = JSON.createObjectNode()
                .put("name", "local")
                .put("role", "admin")
                .put("signedIn", false);
        change.accept(user);
        Response reply = new ResponseBuilder()
                .setStatusCode(status)
                .setContentType(type)
                .setBody(user.toString())
                .build();
        return String.join("\n", ApiContract.faults("GET", "/api/v1/me", null, reply));
    }

    private static void findVague(String place, JsonNode schema, List<String> vague) {
        if (schema.isMissingNode() || schema.isBoolean() || schema.has("$ref")) {
            return;
        }
        String type = schema.path("type").toString();
        if ((type.isEmpty() && !schema.has("anyOf") && !schema.at("/allOf/0").has("$ref"))
                || (type.contains("object") && !schema.has("properties") && !schema.has("additionalProperties"))
                || (type.contains("array") && !schema.has("items"))) {
            vague.add(place);
        }
        schema.path("properties")
                .properties()
                .forEach(field -> findVague(place + "." + field.getKey(), field.getValue(), vague));
        schema.path("anyOf").forEach(choice -> findVague(place, choice, vague));
        findVague(place + "[]", schema.path("items"), vague);
        findVague(place + "[]", schema.path("additionalProperties"), vague);
    }

    private List<String> required(String schema) {
        return Manifests.texts(schemas.get(schema).get("required"));
    }

    private ObjectNode example(String name) {
        return document.root().at("/components/examples/" + name + "/value").deepCopy();
    }

    private static String post(String path, JsonNode body, int status) {
        return Planner.inProcess()
                .post(path, body.toString())
                .then()
                .statusCode(status)
                .extract()
                .path("id");
    }
}
