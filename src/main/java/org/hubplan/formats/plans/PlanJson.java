package org.hubplan.formats.plans;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import org.hubplan.formats.json.Json;
import org.hubplan.formats.text.InputFile;
import org.hubplan.formats.text.TextFile;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Figure;
import org.jspecify.annotations.Nullable;

/** Reads one JSON object: a plan with an {@code assignment}, or a whole result, of which one rank counts. */
final class PlanJson {
    private static final String FORM = "A plan in JSON looks like {\"assignment\": {\"T1\": \"C2\"}}";

    private final InputFile file;
    private final JsonParser json;
    private final Scenario scenario;
    private final PlanDraft draft;
    private final List<String> read = new ArrayList<>();
    private final List<String> unread = new ArrayList<>();
    private boolean hasAssignment;
    private boolean isResult;
    private int ownRank;
    private int ranks;
    private @Nullable PlanJson chosen;

    private PlanJson(InputFile file, JsonParser json, Scenario scenario, PlanDraft draft) {
        this.file = file;
        this.json = json;
        this.scenario = scenario;
        this.draft = draft;
    }

    static Plan read(TextFile text, Scenario scenario, int rank, PlanNotes notes) throws IOException {
        InputFile file = text.file();
        try (Reader in = text.open();
                JsonParser json = Json.FACTORY.createParser(in)) {
            PlanJson whole = new PlanJson(file, json, scenario, new PlanDraft(scenario, file.name()));
            if (json.nextToken() != JsonToken.START_OBJECT) {
                throw file.fault(null, "is no JSON object. " + FORM);
            }
            whole.readFields(rank);
            if (json.nextToken() != null) {
                throw file.fault(whole.line(), "goes on after its plan. Give one plan, or one result");
            }
            PlanJson plan = whole.planOf(rank);
            notes.read(whole.isResult ? file.name() + ", rank " + rank : file.name(), plan.read, plan.unread);
            return plan.draft.build();
        } catch (JsonProcessingException broken) {
            throw new InvalidInputException(List.of(Json.syntaxError(broken, file.name())));
        }
    }

    private PlanJson planOf(int rank) {
        if (isResult && hasAssignment) {
            throw file.fault(null, "has both \"alternatives\" and an \"assignment\". Keep one");
        }
        if (!isResult) {
            PlanFile.requireFirst(file, rank);
        }
        PlanJson plan = isResult ? chosen : this;
        if (plan == null) {
            throw file.fault(
                    null,
                    ranks == 0
                            ? "is a result without a plan"
                            : "has no rank %d; its ranks end at %d".formatted(rank, ranks));
        }
        if (!plan.hasAssignment) {
            throw file.fault(null, "has no \"assignment\". " + FORM);
        }
        return plan;
    }

    private void readFields(int rank) throws IOException {
        for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
            if (json.nextToken() != JsonToken.VALUE_NULL) {
                (readField(field, rank) ? read : unread).add(field);
            }
        }
    }

    /** Says whether the field is part of a plan. */
    private boolean readField(String field, int rank) throws IOException {
        switch (field.toLowerCase(Locale.ROOT)) {
            case "alternatives" -> readRanks(field, rank);
            case "notable" -> readNotable(field, rank);
            case "rank" -> {
                ownRank = json.getValueAsInt();
                json.skipChildren();
            }
            case "trenches" -> readTrenches(field);
            case "periods" -> readPeriods(field);
            case "unserved" -> readUnserved(field);
            default -> {
                return readChoices(field);
            }
        }
        return true;
    }

    private void readRanks(String field, int rank) throws IOException {
        isResult = true;
        for (boolean more = startsList(field); more; more = hasNextPlan(field)) {
            if (++ranks == rank) {
                chosen = nextPlan(new PlanDraft(scenario, file.name()));
            } else {
                json.skipChildren();
            }
        }
    }

    /** Only its own field {@code rank}, wherever that stands, tells which notable plan one is. */
    private void readNotable(String field, int rank) throws IOException {
        if (Figure.ofNotableRank(rank) == null) {
            json.skipChildren();
            return;
        }
        for (boolean more = startsList(field); more; more = hasNextPlan(field)) {
            PlanJson plan = nextPlan(new PlanDraft(scenario, file.name()));
            chosen = plan.ownRank == rank ? plan : chosen;
        }
    }

    private void readPeriods(String field) throws IOException {
        int period = 0;
        for (boolean more = startsList(field); more; more = hasNextPlan(field)) {
            hasAssignment |= nextPlan(draft.period(period++)).hasAssignment;
        }
    }

    private void readTrenches(String field) throws IOException {
        String form = "a list of objects with route, from and to";
        require(json.currentToken() == JsonToken.START_ARRAY, field, form);
        while (json.nextToken() != JsonToken.END_ARRAY) {
            Map<String, String> own = new HashMap<>();
            readEntries(field, form, own::put);
            draft.trench(
                    own.getOrDefault("route", ""), own.getOrDefault("from", ""), own.getOrDefault("to", ""), line());
        }
    }

    private boolean readChoices(String field) throws IOException {
        for (DecisionKind kind : DecisionKind.values()) {
            if (kind.field().equalsIgnoreCase(field)) {
                hasAssignment |= kind == DecisionKind.HOME;
                readEntries(
                        field, "an object whose values are text", (id, name) -> draft.choose(kind, id, name, line()));
                return true;
            }
        }
        json.skipChildren();
        return false;
    }

    private PlanJson nextPlan(PlanDraft into) throws IOException {
        PlanJson plan = new PlanJson(file, json, scenario, into);
        plan.readFields(1);
        return plan;
    }

    /** Whether the list has a first plan. */
    private boolean startsList(String field) throws IOException {
        require(json.currentToken() == JsonToken.START_ARRAY, field, "a list of plans");
        return hasNextPlan(field);
    }

    private boolean hasNextPlan(String field) throws IOException {
        JsonToken next = json.nextToken();
        require(next == JsonToken.START_OBJECT || next == JsonToken.END_ARRAY, field, "a list of plans");
        return next == JsonToken.START_OBJECT;
    }

    private void readUnserved(String field) throws IOException {
        require(json.currentToken() == JsonToken.START_ARRAY, field, "a list of ids");
        while (json.nextToken() != JsonToken.END_ARRAY) {
            draft.choose(DecisionKind.HOME, id(field, "a list of ids"), "", line());
        }
    }

    private void readEntries(String field, String form, BiConsumer<String, String> entry) throws IOException {
        require(json.currentToken() == JsonToken.START_OBJECT, field, form);
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            json.nextToken();
            entry.accept(Texts.clean(key), id(field, form));
        }
    }

    private String id(String field, String form) throws IOException {
        require(json.currentToken().isScalarValue(), field, form);
        return json.currentToken() == JsonToken.VALUE_NULL ? "" : Texts.clean(json.getText());
    }

    private void require(boolean holds, String field, String form) {
        if (!holds) {
            throw file.fault(line(), Texts.quote(field) + " must be " + form);
        }
    }

    private int line() {
        return json.currentLocation().getLineNr();
    }
}
