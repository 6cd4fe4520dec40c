package org.hubplan.decisions.file;

import static io.restassured.RestAssured.given;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hubplan.decisions.Planning.decided;
import static org.hubplan.decisions.Planning.get;
import static org.hubplan.decisions.Planning.post;
import static org.hubplan.decisions.Planning.solved;

import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hubplan.audit.Tampering;
import org.hubplan.cli.HubplanCommand;
import org.hubplan.decisions.Planning;
import org.hubplan.testing.Hubplan.Finished;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A decision is exported by the server, and verified by the command. */
@QuarkusTest
class DecisionFileTest {
    private static final Pattern SCALAR = Pattern.compile("(?<=\" ?: ?)(\"([^\"\\\\]|\\\\.)*+\"|[-\\w.]+)");

    private Path file;
    private String network;
    private String run;

    @BeforeEach
    void solve() throws IOException {
        file = Files.createTempFile("decision-", ".zip");
        network = Planning.network(Planning.NETWORK);
        run = solved(network);
    }

    @AfterEach
    void delete() throws IOException {
        Files.delete(file);
    }

    @Test
    void theFileSaysWhoAdoptedWhatAndWhatBecameOfIt() throws IOException {
        String first = post("/decisions", Map.of("runId", run, "rank", 2, "rationale", "Room \u001b[2J\n\"東\" 🙂"))
                .extract()
                .path("id");

        assertThat(intact(export(first)))
                .contains("Intact: decision 1 on \"line\", revision 1.", "adopted rank 2", "It costs 5.")
                .contains("> \"東\" 🙂", "is in force", "give a noted --head")
                .doesNotContain("\u001b");
        get("/decisions/" + first + "/export").header("Content-Disposition", containsString("line-decision-1.zip"));
        assertThat(given().get("/decisions/" + first).asString()).contains("/api/v1/decisions/" + first + "/export");

        String second = decided(run, 1);
        withdraw(second);

        assertThat(intact(export(first))).contains("is superseded");
        assertThat(intact(export(second))).contains("is withdrawn");
    }

    @Test
    void theFileVouchesForHowTheNetworkWasRead() throws IOException {
        String imported = given().multiPart(
                        "terminals", "homes.csv", "id,x,y,flats\nA,500,0,1\nB,,,1\n".getBytes(UTF_8))
                .multiPart("concentrators", "hubs.csv", "id,x,y,capacity\nH,0,0,5\n".getBytes(UTF_8))
                .multiPart("column", "terminals.demand=flats")
                .multiPart("skip", "no-position")
                .post("/api/v1/networks/import")
                .then()
                .statusCode(201)
                .extract()
                .path("id");
        Unzipped parts = Unzipped.of(export(decided(solved(imported, "\"name\": \"read\""), 1)));

        assertThat(intact(parts.zipped())).contains("It costs 500.");
        assertThat(parts.text("run/provenance.json")).contains("homes.csv", "flats", "no-position");
        assertThat(faults(parts.with("run/provenance.json", "{}"))).contains("run/provenance.json");
        assertThat(faults(parts.without("run/provenance.json"))).contains("run/provenance.json is missing");
    }

    @Test
    void aNotablePlanAndOneMadeByHandVerify() throws IOException {
        int notable = get("/runs/" + run + "/notable").extract().path("items[0].rank");
        String byHand = post("/runs/" + run + "/edited-plans", "{\"assignment\": {\"T1\": \"C2\"}}")
                .statusCode(201)
                .extract()
                .path("id");

        assertThat(intact(export(decided(run, notable)))).contains("adopted the plan with the");
        assertThat(intact(export(decided(byHand, 1)))).contains("It costs 7.");
    }

    @Test
    void aPlanWithSizesBackupsAndUnservedDemandVerifiesUnderEveryRule() throws IOException {
        byte[] exported = export(decided(solved(Planning.network(Planning.everyField()), Planning.everyRule()), 1));

        assertThat(intact(exported)).contains("leaves a demand of 150 unserved");
        Unzipped parts = Unzipped.of(exported);
        assertThat(parts.text("run/plans/1.json")).containsPattern("\"C2\" : \"(small|large)\"");
        assertEveryValueCounts(parts, "run/plans/1.json");
    }

    @Test
    void aChangeToAnyValueOfAnyEntryIsFoundThere() throws IOException {
        String today =
                solved(network, "\"rules\": {\"maxOpen\": 2}, \"alternatives\": {\"count\": 2, \"minDifference\": 1}");
        post("/networks/" + network + "/revisions", Planning.NETWORK.replace("\"x\": 2", "\"x\": 2.5"))
                .statusCode(201);
        String decision = decided(solved(network, """
                        "name": "moved", "tags": ["a"], "alternatives": {"count": 1}, "rules": {"moveCost": 9},
                        "currentFrom": {"runId": "%s", "rank": 2}""".formatted(today)), 1);
        withdraw(decision);
        Unzipped parts = Unzipped.of(export(decision));

        assertThat(intact(parts.zipped())).contains("It costs 4.5.");
        assertThat(parts.entries()).containsKeys("withdrawal.json", "today/network.json", "today/plans/2.json");
        for (String name : parts.entries().keySet()) {
            if (!name.equals("manifest.json")) {
                assertEveryValueCounts(parts, name);
                assertThat(faults(parts.without(name))).contains(name + " is missing");
                assertThat(faults(parts.with(name, ""))).contains(name);
            }
        }
    }

    private void assertEveryValueCounts(Unzipped parts, String name) throws IOException {
        String text = parts.text(name);
        List<MatchResult> values = SCALAR.matcher(text).results().toList();
        assertThat(values).as(name).isNotEmpty();
        for (MatchResult value : values) {
            String other = value.group().equals("7") ? "8" : "7";
            Unzipped changed = parts.with(name, text.substring(0, value.start()) + other + text.substring(value.end()));
            Finished verified = verify(changed.zipped());

            assertThat(verified.status())
                    .as("%s with %s changed: %s", name, value.group(), verified)
                    .isEqualTo(3);
            assertThat(verified.out()).contains(name);
        }
    }

    @Test
    void nothingCanBeAddedLeftOutOrMoved() throws IOException {
        Unzipped parts = Unzipped.of(export(decided(run, 2)));
        List<String> events = parts.text("events.jsonl").lines().toList();
        String twice = new String(parts.with("decision.jsoN", "{}").zipped(), ISO_8859_1).replace(".jsoN", ".json");

        assertThat(faults(parts.with("note.txt", "Approved"))).contains("note.txt is no part of the record");
        assertThat(verify(twice.getBytes(ISO_8859_1)).out()).contains("decision.json is in the file more than once");
        assertThat(faults(parts.replacing("decision.json", "\\{", "{\"approved\": true,")))
                .contains("\"approved\", which no hash covers");
        assertThat(faults(parts.replacing("decision.json", "\\{", "{\"rationale\": \"Other\",")))
                .contains("decision.json cannot be read");
        assertThat(faults(parts.with("run/plans/2.json", parts.text("run/plans/1.json"))))
                .contains("run/plans/2.json is not the plan");
        assertThat(faults(parts.replacing("manifest.json", "\\w{64}", "0"))).contains("not the head");
        for (String event : events) {
            List<String> fewer = new ArrayList<>(events);
            fewer.remove(event);
            assertThat(faults(parts.with("events.jsonl", String.join("\n", fewer))))
                    .containsPattern("event-missing|content-unrecorded");
        }
    }

    @Test
    void limitsAndCostsAreWorkedOutAgainWhateverTheHashesSay() throws IOException {
        Unzipped parts = Unzipped.of(export(decided(run, 2)));

        assertThat(faults(parts.forgingRules("{\"closed\": [\"C2\"]}")))
                .contains("run/plans/2.json breaks a limit", "limit-broken");
        assertThat(faults(parts.forgingRules("{\"linkCostFactor\": 2}")))
                .contains("run/plans/2.json costs 10, but 5 was recorded");
        assertThat(faults(parts.forgingRules("{\"unheardOf\": 2}"))).contains("run/rules.json", "unheardOf");
        assertThat(faults(parts.forgingRules("{\"closed\": [\"C9\"]}"))).contains("C9");
        assertThat(faults(parts.forging(Kind.DECISION, "decision.json", "(\"cost\" : )5", "$14")))
                .contains("gives the cost as 4");
    }

    @Test
    void onlyANotedHeadExposesAFileThatWasForgedAsAWhole() throws IOException {
        String early = get("/audit").extract().path("items[0].hash");
        String decision = decided(run, 2);
        String noted = get("/audit").extract().path("items[0].hash");
        byte[] genuine = export(decision);
        byte[] forged = Unzipped.of(genuine)
                .forging(Kind.DECISION, "decision.json", "Keeps room", "Wastes room")
                .zipped();

        assertThat(intact(genuine, "--head", noted)).contains("vouches for the decision");
        assertThat(intact(forged)).contains("Wastes room");
        assertThat(verify(forged, "--head", noted).out()).contains("Not confirmed", "head-not-found");
        decided(run, 1);
        assertThat(verify(genuine, "--head", get("/audit").extract().path("items[0].hash"))
                        .out())
                .contains("Not confirmed", "after the export", noted)
                .doesNotContain("Not intact");
        assertThat(verify(genuine, "--head", early).out()).contains("Not confirmed", "too early");
        assertThat(verify(genuine, "--head", "abc").err()).contains("64 hexadecimal digits");
    }

    @Test
    void otherNetworksAreBareLinksAcrossWhichANotedHeadStillVouches() throws IOException {
        String decision = decided(run, 2);
        String other = Planning.network(Planning.NETWORK.replace("line", "Rival's plant"));
        String otherRun = solved(other, "\"name\": \"hush\", \"rules\": {\"maxOpen\": 2}");
        decided(otherRun, 1);
        String noted = get("/audit/verify").extract().path("head");
        Unzipped parts = Unzipped.of(export(decision));

        assertThat(String.join("", parts.entries().values()))
                .doesNotContain("Rival", "hush", "maxOpen", other, otherRun);
        assertThat(parts.text("events.jsonl")).containsPattern("\\{\"sequence\":\\d+(,\"\\w+\":\"\\w{64}\"){4}}\n$");
        assertThat(intact(parts.zipped(), "--head", noted)).contains("is in force", "vouches for the decision");
        Unzipped forged = parts.forging(Kind.DECISION, "decision.json", "Keeps room", "Wastes room");
        assertThat(verify(forged.zipped(), "--head", noted).out()).contains("head-not-found");
        assertThat(verify(parts.baring("digest", false).zipped(), "--head", noted)
                        .out())
                .contains("head-not-found", "allEvents=true");

        byte[] whole = get("/decisions/" + decision + "/export?allEvents=true")
                .extract()
                .asByteArray();
        assertThat(Unzipped.of(whole).text("events.jsonl")).contains("Rival");
        intact(whole, "--head", noted);
    }

    @Test
    void aWithdrawalCannotBePassedOffAsAnotherNetworksEvent() throws IOException {
        String decision = decided(run, 2);
        withdraw(decision);
        Unzipped parts = Unzipped.of(export(decision)).without("withdrawal.json");

        assertThat(faults(parts.baring("decision.withdrawn", true))).contains("which is on the decision's network");
    }

    @Test
    void whatIsNoDecisionsFileIsBadInput() throws IOException {
        byte[] whole = export(decided(run, 1));
        Unzipped parts = Unzipped.of(whole);

        assertThat(List.of(
                        new byte[0],
                        Planning.NETWORK.getBytes(UTF_8),
                        Arrays.copyOf(whole, whole.length - 30),
                        parts.without("manifest.json").zipped()))
                .allSatisfy(bytes -> {
                    Finished refused = verify(bytes);
                    assertThat(refused.status()).isEqualTo(2);
                    assertThat(refused.err()).contains("is not a decision's file");
                });
        Finished later = verify(
                parts.replacing("manifest.json", "(\"version\" : )\\d+", "$199").zipped());
        assertThat(later.status()).isEqualTo(2);
        assertThat(later.err()).contains("Use a later release");
    }

    /** Some bytes of a ZIP file, such as its dates, say nothing about the decision. */
    @Test
    void aFlippedBitGivesAFaultOrTheSameVerdict() throws IOException {
        byte[] whole = export(decided(run, 1));
        String verdict = intact(whole);
        Random random = new Random(1);

        for (int flip = 0; flip < Integer.getInteger("hubplan.seeds", 100); flip++) {
            byte[] damaged = whole.clone();
            damaged[random.nextInt(whole.length)] ^= (byte) (1 << random.nextInt(Byte.SIZE));
            Finished verified = verify(damaged);

            assertThat(verified.status()).as(verified.toString()).isIn(0, 2, 3);
            assertThat(verified.out().equals(verdict)).isEqualTo(verified.status() == 0);
        }
    }

    @Test
    void theServerExportsNothingThatItsRecordDoesNotVouchFor() {
        String decision = decided(run, 1);

        get("/decisions/" + UUID.randomUUID() + "/export").statusCode(404);
        try (Tampering changed = new Tampering("decision", "id = '" + decision + "'")) {
            changed.set("rationale = 'Other'");
            get("/decisions/" + decision + "/export")
                    .statusCode(409)
                    .body("detail", containsString("No audit event vouches"));
        }
    }

    private static void withdraw(String decision) {
        post("/decisions/" + decision + "/withdraw", Map.of("reason", "Lease fell through"))
                .statusCode(200);
    }

    private static byte[] export(String decision) {
        return get("/decisions/" + decision + "/export")
                .statusCode(200)
                .extract()
                .asByteArray();
    }

    private String intact(byte[] bytes, String... flags) throws IOException {
        Finished verified = verify(bytes, flags);
        assertThat(verified.status()).as(verified.toString()).isZero();
        return verified.out();
    }

    private String faults(Unzipped parts) throws IOException {
        Finished verified = verify(parts.zipped());
        assertThat(verified.status()).as(verified.toString()).isEqualTo(3);
        return verified.out();
    }

    private Finished verify(byte[] bytes, String... flags) throws IOException {
        Files.write(file, bytes);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = HubplanCommand.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Stream.concat(Stream.of("verify", file.toString()), Stream.of(flags))
                        .toArray(String[]::new));
        return new Finished(status, out.toString(), err.toString());
    }
}
