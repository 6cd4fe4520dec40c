package org.hubplan.formats.changes;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InputError;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.NetworkChanges;
import org.hubplan.model.Site;
import org.hubplan.model.Size;
import org.hubplan.model.Terminal;
import org.jspecify.annotations.Nullable;

/** Tells what an edit took away unasked, and what it left as it was although a planner might expect otherwise. */
final class SideEffects {
    private static final int MOST_NAMED = 5;

    private final Network before;
    private final Network after;
    private final NetworkChanges changes;
    private final boolean isMeasured;
    private final Map<InputError, Set<String>> concerned = new LinkedHashMap<>();

    /** @param isMeasured whether the links of sites that moved were measured anew */
    SideEffects(Network before, Network after, NetworkChanges changes, boolean isMeasured) {
        this.isMeasured = isMeasured;
        this.before = before;
        this.after = after;
        this.changes = changes;
    }

    List<InputError> all() {
        changes.terminals().put().forEach(this::checkTerminal);
        changes.concentrators().put().forEach(this::checkConcentrator);
        changes.links().put().forEach(this::checkLink);
        for (Terminal terminal : before.terminals()) {
            int now = after.terminalIndex(terminal.id());
            if (now != Network.NONE && terminal.current() != null && after.current(now) == Network.NONE) {
                note(
                        "terminals",
                        after.concentratorIndex(terminal.current()) == Network.NONE
                                ? "were on a removed concentrator, and now have none today"
                                : "no longer have a concentrator today",
                        terminal.id());
            }
        }
        if (after.links() != null) {
            checkReach(after.links());
        }
        return concerned.entrySet().stream()
                .map(entry -> InputError.inField(
                        String.valueOf(entry.getKey().field()),
                        "these %s %s: %s"
                                .formatted(
                                        entry.getKey().field(), entry.getKey().message(), some(entry.getValue()))))
                .toList();
    }

    private void checkTerminal(Terminal site) {
        int index = before.terminalIndex(site.id());
        if (index != Network.NONE) {
            Terminal old = before.terminals().get(index);
            checkSite("terminals", old, site);
            checkKept("terminals", site.id(), "a demand", old.demand(), site.demand());
            checkKept(
                    "terminals",
                    site.id(),
                    "a forecast",
                    unlessZero(old.forecast().size()),
                    unlessZero(site.forecast().size()));
            checkKept("terminals", site.id(), "partOf", old.partOf(), site.partOf());
            checkAmounts("terminals", site.id(), "a demand", old.demands(), site.demands());
            LinkTable links = after.links();
            int now = after.terminalIndex(site.id());
            if (links != null
                    && !Objects.equals(old.demand(), site.demand())
                    && IntStream.range(links.first(now), links.end(now)).anyMatch(links::hasDemand)) {
                note(
                        "terminals",
                        "have links with demands of their own, which count in place of the new demand",
                        site.id());
            }
        }
    }

    private void checkConcentrator(Concentrator site) {
        int index = before.concentratorIndex(site.id());
        if (index == Network.NONE) {
            return;
        }
        Concentrator old = before.concentrators().get(index);
        String table = "concentrators";
        checkSite(table, old, site);
        checkKept(table, site.id(), "a zone", old.zone(), site.zone());
        checkKept(table, site.id(), "a limit on terminals", old.maxTerminals(), site.maxTerminals());
        checkKept(table, site.id(), "a least load", unlessZero(old.minLoad()), unlessZero(site.minLoad()));
        checkKept(table, site.id(), "installed equipment", old.installed(), site.installed());
        checkKept(table, site.id(), "a running cost", unlessZero(old.runningCost()), unlessZero(site.runningCost()));
        checkKept(table, site.id(), "a load cost", unlessZero(old.loadCost()), unlessZero(site.loadCost()));
        checkKept(table, site.id(), "a higher tier", unlessZero(old.tier() - 1), unlessZero(site.tier() - 1));
        if (site.sizes().isEmpty()) {
            checkKept(table, site.id(), "sizes", unlessZero(old.sizes().size()), null);
            checkKept(
                    table, site.id(), "an opening cost", unlessZero(old.openingCost()), unlessZero(site.openingCost()));
            checkAmounts(table, site.id(), "a capacity", old.capacities(), site.capacities());
        }
        for (Size size : site.sizes()) {
            checkAmounts(
                    table,
                    site.id(),
                    "a capacity",
                    old.at(old.sizeIndex(size.name())).capacities(),
                    size.capacities());
        }
    }

    private void checkLink(NetworkChanges.Link link) {
        int index = NetworkEdit.find(before, link.ends());
        LinkTable links = before.links();
        if (links != null && index >= 0) {
            String id = link.ends().terminal() + " to " + link.ends().concentrator();
            checkKept("links", id, "a demand", links.hasDemand(index) ? links.demand(index) : null, link.demand());
            checkKept(
                    "links",
                    id,
                    "a length",
                    Double.isNaN(links.length(index)) ? null : links.length(index),
                    link.length());
            checkAmounts("links", id, "a demand", links.demands(index), link.demands());
        }
    }

    private void checkSite(String table, Site old, Site site) {
        checkKept(table, site.id(), "a name", old.name(), site.name());
        checkKept(table, site.id(), "a position", old.position(), site.position());
        if (after.links() != null
                && !isMeasured
                && old.position() != null
                && site.position() != null
                && !site.position().equals(old.position())) {
            note(table, "have moved, but a listed link keeps its cost until that is changed too", site.id());
        }
    }

    private void checkReach(LinkTable links) {
        BitSet reached = new BitSet();
        IntStream.range(0, links.size()).forEach(link -> reached.set(links.concentrator(link)));
        String unlinked = "have no link, and only listed links can be used";
        for (Concentrator site : changes.concentrators().put()) {
            if (!reached.get(after.concentratorIndex(site.id()))) {
                note("concentrators", unlinked, site.id());
            }
        }
        for (int terminal = 0; terminal < after.terminals().size(); terminal++) {
            if (links.first(terminal) == links.end(terminal)) {
                note("terminals", unlinked, after.terminals().get(terminal).id());
            }
        }
    }

    private void checkAmounts(String table, String id, String what, Map<String, Double> old, Map<String, Double> now) {
        old.forEach((resource, amount) -> checkKept(table, id, what + " for " + resource, amount, now.get(resource)));
    }

    private void checkKept(String table, String id, String what, @Nullable Object old, @Nullable Object now) {
        if (old != null && now == null) {
            note(table, "no longer have " + what, id);
        }
    }

    private void note(String table, String what, String id) {
        concerned
                .computeIfAbsent(InputError.inField(table, what), unused -> new LinkedHashSet<>())
                .add(id);
    }

    private static @Nullable Double unlessZero(double value) {
        return value == 0 ? null : value;
    }

    private static String some(Set<String> ids) {
        String named = ids.stream().limit(MOST_NAMED).map(Texts::quote).collect(Collectors.joining(", "));
        return ids.size() <= MOST_NAMED ? named : named + " and " + Texts.count(ids.size() - MOST_NAMED) + " more";
    }
}
