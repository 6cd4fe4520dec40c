package org.hubplan.decisions.file;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hubplan.audit.Sha256;
import org.hubplan.formats.json.RecordJson;
import org.hubplan.formats.plans.PlanBytes;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Trench;

/** A plan by ids, as people read it. Its hash is that of the packed form, so what is read is what is verified. */
record PlanEntry(Plan plan, BigDecimal unservedDemand) {
    private static final List<String> TRENCH = List.of("route", "from", "to");

    void write(Network network, JsonGenerator json) throws IOException {
        json.writeStartObject();
        writeDecisions(plan, network, json);
        json.writeNumberField("unservedDemand", unservedDemand);
        json.writeEndObject();
    }

    private static void writeDecisions(Plan plan, Network network, JsonGenerator json) throws IOException {
        if (!plan.periods().isEmpty()) {
            json.writeArrayFieldStart("periods");
            for (Plan period : plan.periods()) {
                json.writeStartObject();
                writeDecisions(period, network, json);
                json.writeEndObject();
            }
            json.writeEndArray();
            return;
        }
        for (Map.Entry<String, Object> field : fieldsOf(plan, network).entrySet()) {
            json.writeFieldName(field.getKey());
            RecordJson.write(field.getValue(), json);
        }
    }

    /** Homes, backups and sizes always stand there, and other decisions only where the plan has any. */
    private static Map<String, Object> fieldsOf(Plan plan, Network network) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (DecisionKind kind : DecisionKind.values()) {
            if (kind.compareTo(DecisionKind.SIZE) <= 0 || plan.has(kind)) {
                fields.put(kind.field(), plan.named(kind, network));
            }
        }
        if (!plan.trenches().isEmpty()) {
            fields.put("trenches", plan.trenches());
        }
        fields.put("unserved", plan.unserved(network));
        return fields;
    }

    static PlanEntry read(JsonFields fields, Network network) throws Malformed {
        if (!fields.has("periods")) {
            return new PlanEntry(decisions(fields, network, "unservedDemand"), fields.decimal("unservedDemand"));
        }
        List<Plan> periods = new ArrayList<>();
        for (JsonFields period :
                fields.requireExactly(List.of("periods", "unservedDemand")).list("periods", JsonFields.class)) {
            periods.add(decisions(period, network));
        }
        if (periods.isEmpty()) {
            throw new Malformed("lists no period");
        }
        return new PlanEntry(Plan.programme(periods), fields.decimal("unservedDemand"));
    }

    private static Plan decisions(JsonFields fields, Network network, String... others) throws Malformed {
        Plan plan = Plan.matching(network, Map.of());
        for (DecisionKind kind : DecisionKind.values()) {
            if (fields.has(kind.field())) {
                plan = plan.with(kind, choices(kind, fields.object(kind.field()), network));
            }
        }
        List<Trench> trenches = new ArrayList<>();
        for (JsonFields trench :
                fields.has("trenches") ? fields.list("trenches", JsonFields.class) : List.<JsonFields>of()) {
            trenches.add(new Trench(
                    trench.requireExactly(TRENCH).whole("route"), length(trench, "from"), length(trench, "to")));
        }
        plan = plan.withTrenches(trenches);
        fields.requireExactly(Stream.concat(fieldsOf(plan, network).keySet().stream(), Stream.of(others))
                .toList());
        if (!fields.list("unserved", String.class).equals(plan.unserved(network))) {
            throw new Malformed("lists other terminals as unserved than its assignment leaves out");
        }
        return plan;
    }

    private static double length(JsonFields trench, String name) throws Malformed {
        try {
            return new BigDecimal(trench.text(name)).doubleValue();
        } catch (NumberFormatException other) {
            throw new Malformed("must have a number as " + Texts.quote(name));
        }
    }

    String hash() {
        MessageDigest digest = Sha256.newDigest();
        digest.update(PlanBytes.encode(plan));
        if (unservedDemand.signum() != 0) {
            digest.update((" " + unservedDemand.toPlainString()).getBytes(StandardCharsets.UTF_8));
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    private static int[] choices(DecisionKind kind, JsonFields byId, Network network) throws Malformed {
        int[] chosen = new int[kind.sites(network).size()];
        Arrays.fill(chosen, Network.NONE);
        for (String id : byId.values().keySet()) {
            int site = known(kind.siteIndex(network, id), id);
            chosen[site] = known(kind.choice(network, site, byId.text(id)), byId.text(id));
        }
        return chosen;
    }

    private static int known(int index, String name) throws Malformed {
        if (index == Network.NONE) {
            throw new Malformed("names " + Texts.quote(name) + ", which the network lacks");
        }
        return index;
    }
}
