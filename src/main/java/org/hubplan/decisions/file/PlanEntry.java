package org.hubplan.decisions.file;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.hubplan.audit.Sha256;
import org.hubplan.formats.json.RecordJson;
import org.hubplan.formats.plans.PlanBytes;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;

/** A plan by ids, as people read it. Its hash is that of the packed form, so what is read is what is verified. */
record PlanEntry(Plan plan, BigDecimal unservedDemand) {
    private static final List<String> NAMES = List.of("assignment", "backups", "sizes", "unserved", "unservedDemand");

    void write(Network network, JsonGenerator json) throws IOException {
        json.writeStartObject();
        List<Object> parts =
                List.of(plan.assignment(network), plan.backups(network), plan.sizes(network), plan.unserved(network));
        for (int index = 0; index < parts.size(); index++) {
            json.writeFieldName(NAMES.get(index));
            RecordJson.write(parts.get(index), json);
        }
        json.writeNumberField("unservedDemand", unservedDemand);
        json.writeEndObject();
    }

    static PlanEntry read(Fields fields, Network network) throws Malformed {
        fields.requireExactly(NAMES);
        Plan plan = new Plan(homes(fields.object("assignment"), network))
                .with(DecisionKind.BACKUP, homes(fields.object("backups"), network))
                .with(DecisionKind.SIZE, sizes(fields.object("sizes"), network));
        if (!fields.list("unserved", String.class).equals(plan.unserved(network))) {
            throw new Malformed("lists other terminals as unserved than its assignment leaves out");
        }
        return new PlanEntry(plan, fields.decimal("unservedDemand"));
    }

    String hash() {
        MessageDigest digest = Sha256.newDigest();
        digest.update(PlanBytes.encode(plan));
        if (unservedDemand.signum() != 0) {
            digest.update((" " + unservedDemand.toPlainString()).getBytes(StandardCharsets.UTF_8));
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    private static int[] homes(Fields byId, Network network) throws Malformed {
        int[] homes = none(network.terminals().size());
        for (String terminal : byId.values().keySet()) {
            String home = byId.text(terminal);
            homes[known(network.terminalIndex(terminal), terminal)] = known(network.concentratorIndex(home), home);
        }
        return homes;
    }

    private static int[] sizes(Fields byId, Network network) throws Malformed {
        int[] sizes = none(network.concentrators().size());
        for (String id : byId.values().keySet()) {
            int site = known(network.concentratorIndex(id), id);
            sizes[site] = known(network.concentrators().get(site).sizeIndex(byId.text(id)), byId.text(id));
        }
        return sizes;
    }

    private static int[] none(int count) {
        int[] choices = new int[count];
        Arrays.fill(choices, Network.NONE);
        return choices;
    }

    private static int known(int index, String name) throws Malformed {
        if (index == Network.NONE) {
            throw new Malformed("names " + Texts.quote(name) + ", which the network lacks");
        }
        return index;
    }
}
