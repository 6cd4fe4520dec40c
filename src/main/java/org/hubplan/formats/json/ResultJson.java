package org.hubplan.formats.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.Objects;
import org.hubplan.model.Checker;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Figure;
import org.hubplan.model.result.PlanDetails;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.Summaries;
import org.hubplan.model.result.Summary;
import org.jspecify.annotations.Nullable;

/** The one JSON form of a result and of an alternative, for the command line and REST. Streams are left open. */
public final class ResultJson {
    private final Scenario scenario;
    private final Checker checker;
    private final Summaries summaries;
    private final JsonGenerator json;

    private ResultJson(Scenario scenario, JsonGenerator json) {
        this.scenario = scenario;
        this.checker = new Checker(scenario);
        this.summaries = new Summaries(scenario);
        this.json = json;
    }

    /** Writes the summary's fields, {@code alternatives}, {@code notable} and {@code partialPlan}. */
    public static void write(Result result, Scenario scenario, OutputStream out) throws IOException {
        write(result.summary(), result.rankedAndNotable().iterator(), result.partialPlan(), scenario, out);
    }

    /** The same from a result's parts, of which only one alternative at a time need be in memory. The notable ones come last. */
    public static void write(
            Summary summary,
            Iterator<Alternative> alternatives,
            @Nullable Plan partialPlan,
            Scenario scenario,
            OutputStream out)
            throws IOException {
        try (JsonGenerator json = Json.generator(out)) {
            json.setPrettyPrinter(new ItemPerLine());
            new ResultJson(scenario, json).writeResult(summary, alternatives, partialPlan);
            json.writeRaw('\n');
        }
    }

    /** Writes {@code rank}, the figures' fields and those of {@link PlanDetails}. */
    public static void writeAlternative(Alternative alternative, Scenario scenario, OutputStream out)
            throws IOException {
        try (JsonGenerator json = Json.generator(out)) {
            new ResultJson(scenario, json).writeAlternative(alternative, null);
        }
    }

    private void writeResult(Summary summary, Iterator<Alternative> alternatives, @Nullable Plan partialPlan)
            throws IOException {
        json.writeStartObject();
        RecordJson.writeFields(summary, json);
        summaries.madeByHand(summary.algorithm().equals(Summary.BY_HAND));
        json.writeArrayFieldStart("alternatives");
        boolean isRanked = true;
        while (alternatives.hasNext()) {
            Alternative alternative = alternatives.next();
            if (isRanked && alternative.rank() > Figure.LAST_RANK) {
                isRanked = false;
                startNotable();
            }
            writeAlternative(alternative, summaries.next(alternative));
        }
        if (isRanked) {
            startNotable();
        }
        json.writeEndArray();
        json.writeFieldName("partialPlan");
        if (partialPlan == null) {
            json.writeNull();
        } else {
            RecordJson.write(partialPlan.assignment(scenario.network()), json);
        }
        json.writeEndObject();
    }

    private void startNotable() throws IOException {
        json.writeEndArray();
        json.writeArrayFieldStart("notable");
    }

    private void writeAlternative(Alternative alternative, @Nullable String summary) throws IOException {
        json.writeStartObject();
        json.writeNumberField("rank", alternative.rank());
        Json.text(json, "figure", Objects.toString(Figure.ofNotableRank(alternative.rank()), null));
        Json.text(json, "summary", summary);
        RecordJson.writeFields(alternative.figures(), json);
        RecordJson.writeFields(PlanDetails.of(scenario, checker, alternative.plan()), json);
        json.writeEndObject();
    }
}
