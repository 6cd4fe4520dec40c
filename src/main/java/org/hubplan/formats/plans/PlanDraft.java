package org.hubplan.formats.plans;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.hubplan.formats.text.Faults;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.InputError;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.jspecify.annotations.Nullable;

/** Gathers a plan by ids, and notes whatever does not suit the network. An empty id stands for none. */
final class PlanDraft {
    private final Network network;
    private final Faults faults = new Faults();
    private final Map<Integer, Integer> homes = new HashMap<>();
    private final Map<Integer, Integer> backups = new HashMap<>();
    private final Map<Integer, Integer> sizes = new HashMap<>();

    private String source;

    PlanDraft(Network network, String source) {
        this.network = network;
        this.source = source;
    }

    /** Names the sheet or layer that the next faults are in. */
    PlanDraft in(String table) {
        source = table;
        return this;
    }

    void home(String terminal, String concentrator, @Nullable Integer row) {
        link(homes, terminal, concentrator, row);
    }

    void backup(String terminal, String concentrator, @Nullable Integer row) {
        if (!concentrator.isEmpty()) {
            link(backups, terminal, concentrator, row);
        }
    }

    void size(String concentrator, String name, @Nullable Integer row) {
        if (!name.isEmpty() && concentrator.isEmpty()) {
            fault(row, "the size %s is given to no concentrator".formatted(Texts.quote(name)));
        }
        int site = name.isEmpty() ? Network.NONE : site(concentrator, row);
        if (site == Network.NONE) {
            return;
        }
        int size = network.concentrators().get(site).sizeIndex(name);
        Integer earlier = sizes.put(site, size);
        if (size == Network.NONE) {
            fault(row, "%s has no size %s".formatted(Texts.quote(concentrator), Texts.quote(name)));
        } else if (earlier != null && earlier != size) {
            fault(row, Texts.quote(concentrator) + " is given two sizes");
        }
    }

    Plan build() {
        faults.throwIfAny();
        int terminals = network.terminals().size();
        return new Plan(array(homes, terminals))
                .with(DecisionKind.BACKUP, array(backups, terminals))
                .with(DecisionKind.SIZE, array(sizes, network.concentrators().size()));
    }

    private void link(Map<Integer, Integer> chosen, String terminal, String concentrator, @Nullable Integer row) {
        int index = network.terminalIndex(terminal);
        int site = site(concentrator, row);
        if (index == Network.NONE) {
            boolean split = network.terminals().stream().anyMatch(part -> terminal.equals(part.partOf()));
            fault(
                    row,
                    split
                            ? Texts.quote(terminal) + " is split. Name each of its parts, as a plan in JSON does"
                            : "the network has no terminal " + Texts.quote(terminal));
            return;
        }
        Integer earlier = chosen.put(index, site);
        if (earlier != null && earlier != site) {
            fault(
                    row,
                    "%s is given twice, %s and %s. Keep one".formatted(Texts.quote(terminal), on(earlier), on(site)));
        }
    }

    private String on(int site) {
        return site == Network.NONE
                ? "on no concentrator"
                : "on " + Texts.quote(network.concentrators().get(site).id());
    }

    private int site(String id, @Nullable Integer row) {
        int site = network.concentratorIndex(id);
        if (site == Network.NONE && !id.isEmpty()) {
            fault(row, "the network has no concentrator " + Texts.quote(id));
        }
        return site;
    }

    private void fault(@Nullable Integer row, String message) {
        faults.add(InputError.inFile(source, row, null, message));
        if (faults.isFull()) {
            faults.throwIfAny();
        }
    }

    private static int[] array(Map<Integer, Integer> chosen, int length) {
        return IntStream.range(0, length)
                .map(index -> chosen.getOrDefault(index, Network.NONE))
                .toArray();
    }
}
