package org.hubplan.formats.changes;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hubplan.formats.text.Room;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InputError;
import org.hubplan.model.InputErrors;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.NetworkChanges;
import org.hubplan.model.NetworkChanges.Edits;
import org.hubplan.model.NetworkChanges.Ends;
import org.hubplan.model.NetworkChanges.Link;
import org.hubplan.model.Site;
import org.hubplan.model.Terminal;
import org.hubplan.model.Units;
import org.jspecify.annotations.Nullable;

/** Applies changes to a network. Sites keep their order, and new ones come last. */
public final class NetworkEdit {
    private static final Pattern ROW = Pattern.compile("(terminals|concentrators|links)\\[(\\d+)](.*)");

    private final Network base;
    private final NetworkChanges changes;
    private final InputErrors errors = new InputErrors();
    private final List<Terminal> terminals;
    private final List<Concentrator> concentrators;

    /**
     * The network after its changes.
     *
     * @param warnings what the changes brought about without saying so, or left as it was
     */
    public record Edited(Network network, List<InputError> warnings) {}

    /** @param areWholeTables whether the sites that are put are all there are, and so give the order */
    private NetworkEdit(Network base, NetworkChanges changes, boolean areWholeTables) {
        this.base = base;
        this.changes = changes;
        Set<String> gone = Set.copyOf(changes.concentrators().remove());
        concentrators = areWholeTables
                ? changes.concentrators().put()
                : edited("concentrator", base.concentrators(), changes.concentrators());
        List<Terminal> homed =
                areWholeTables ? changes.terminals().put() : edited("terminal", base.terminals(), changes.terminals());
        terminals = homed.stream()
                .map(site -> site.current() != null && gone.contains(site.current()) ? site.withCurrent(null) : site)
                .toList();
    }

    /** @throws InvalidInputException naming each fault by its place in the changes */
    public static Edited apply(Network base, NetworkChanges changes) {
        return apply(base, changes, UnaryOperator.identity());
    }

    /** @param measure gives new and moved sites their links, or answers the network as it is */
    public static Edited apply(Network base, NetworkChanges changes, UnaryOperator<Network> measure) {
        Network edited = new NetworkEdit(base, changes, false).network(null);
        Network network = measure.apply(edited);
        return new Edited(network, new SideEffects(base, network, changes, network != edited).all());
    }

    /**
     * The network with these sites in place of its own. Faults are named as if each site had been put.
     *
     * @param links null to keep those between the sites that remain
     */
    public static Network replace(
            Network base, List<Terminal> terminals, List<Concentrator> concentrators, @Nullable LinkTable links) {
        return new NetworkEdit(base, replacing(base, terminals, concentrators), true).network(links);
    }

    /** What new tables of sites have brought about without saying so. */
    public static List<InputError> sideEffects(Network before, Network after, boolean isMeasured) {
        return new SideEffects(before, after, replacing(before, after.terminals(), after.concentrators()), isMeasured)
                .all();
    }

    private static NetworkChanges replacing(Network base, List<Terminal> terminals, List<Concentrator> concentrators) {
        return new NetworkChanges(
                0,
                replacing(base.terminals(), terminals),
                replacing(base.concentrators(), concentrators),
                Edits.none(),
                null);
    }

    private static <S extends Site> Edits<S, String> replacing(List<S> old, List<S> sites) {
        Set<String> kept = indexOf(sites).keySet();
        return new Edits<>(
                sites,
                old.stream().map(Site::id).filter(id -> !kept.contains(id)).toList());
    }

    private Network network(@Nullable LinkTable given) {
        if (base.links() == null && !changes.links().isEmpty()) {
            errors.add(
                    "links",
                    "this network lists no links: every pair is one, at its distance. To list them, upload a whole table of links; to bar one, use the rule forbidden");
        }
        errors.throwIfAny();
        LinkTable listed = base.links();
        LinkTable.Builder links = listed == null || given != null ? null : links(listed);
        errors.throwIfAny();
        try {
            return base.withSites(terminals, concentrators, links == null ? given : links.build(terminals.size()))
                    .withUnits(Objects.requireNonNullElse(changes.units(), base.units())
                            .or(Units.NONE.withLink(base.units().link())));
        } catch (InvalidInputException invalid) {
            throw new InvalidInputException(
                    invalid.errors().stream().map(this::placed).toList());
        }
    }

    private <S extends Site> List<S> edited(String noun, List<S> sites, Edits<S, String> edits) {
        Map<String, S> byId = new LinkedHashMap<>();
        sites.forEach(site -> byId.put(site.id(), site));
        Set<String> removed = new HashSet<>();
        for (int index = 0; index < edits.remove().size(); index++) {
            String id = edits.remove().get(index);
            if (removed.add(id) && byId.remove(id) == null) {
                errors.add(noun + "s.remove[" + index + "]", "there is no " + noun + " " + Texts.quote(id));
            }
        }
        Set<String> put = new HashSet<>();
        for (int index = 0; index < edits.put().size(); index++) {
            S site = edits.put().get(index);
            if (removed.contains(site.id()) || !put.add(site.id())) {
                errors.add(
                        noun + "s.put[" + index + "].id",
                        Texts.quote(site.id())
                                + (removed.contains(site.id()) ? " is both put and removed" : " is put twice"));
            }
            byId.put(site.id(), site);
        }
        return List.copyOf(byId.values());
    }

    /** Those that are put come first, so that the table's errors count them as the changes do. */
    private LinkTable.Builder links(LinkTable listed) {
        Map<String, Integer> terminalIndex = indexOf(terminals);
        Map<String, Integer> concentratorIndex = indexOf(concentrators);
        BitSet replaced = removedLinks();
        Set<Ends> removed = Set.copyOf(changes.links().remove());
        Set<Ends> put = new HashSet<>();
        LinkTable.Builder links = new LinkTable.Builder();
        for (int index = 0; index < changes.links().put().size(); index++) {
            Link link = changes.links().put().get(index);
            String field = "links.put[" + index + "]";
            Integer terminal = terminalIndex.get(link.ends().terminal());
            Integer concentrator = concentratorIndex.get(link.ends().concentrator());
            if (terminal == null) {
                errors.add(
                        field + ".terminal",
                        "there is no terminal " + Texts.quote(link.ends().terminal()));
            } else if (concentrator == null) {
                errors.add(
                        field + ".concentrator",
                        "there is no concentrator " + Texts.quote(link.ends().concentrator()));
            } else if (removed.contains(link.ends()) || !put.add(link.ends())) {
                errors.add(field, removed.contains(link.ends()) ? "is both put and removed" : "is put twice");
            } else {
                links.add(terminal, concentrator, link.cost(), link.demand(), link.demands())
                        .length(link.length());
                int old = find(base, link.ends());
                if (old >= 0) {
                    replaced.set(old);
                }
            }
        }
        new Room().addLinks(listed.size());
        int[] hubs = base.concentrators().stream()
                .mapToInt(site -> concentratorIndex.getOrDefault(site.id(), Network.NONE))
                .toArray();
        for (int old = 0; old < base.terminals().size(); old++) {
            int terminal = terminalIndex.getOrDefault(base.terminals().get(old).id(), Network.NONE);
            for (int link = listed.first(old); terminal != Network.NONE && link < listed.end(old); link++) {
                int hub = hubs[listed.concentrator(link)];
                if (hub != Network.NONE && !replaced.get(link)) {
                    links.copy(terminal, hub, listed, link);
                }
            }
        }
        return links;
    }

    private BitSet removedLinks() {
        BitSet removed = new BitSet();
        for (int index = 0; index < changes.links().remove().size(); index++) {
            Ends ends = changes.links().remove().get(index);
            int link = find(base, ends);
            if (link < 0) {
                errors.add(
                        "links.remove[" + index + "]",
                        "there is no link from %s to %s"
                                .formatted(Texts.quote(ends.terminal()), Texts.quote(ends.concentrator())));
            } else {
                removed.set(link);
            }
        }
        return removed;
    }

    /** Negative where the network does not list that link. */
    static int find(Network network, Ends ends) {
        int terminal = network.terminalIndex(ends.terminal());
        LinkTable links = network.links();
        return terminal == Network.NONE || links == null
                ? Network.NONE
                : links.find(terminal, network.concentratorIndex(ends.concentrator()));
    }

    /** The model counts rows through the whole network, which the sender of a few changes cannot follow. */
    private InputError placed(InputError error) {
        Matcher row = ROW.matcher(String.valueOf(error.field()));
        if (!row.matches()) {
            return error;
        }
        String table = row.group(1);
        int index = Integer.parseInt(row.group(2));
        if (!table.equals("links")) {
            boolean isTerminal = table.equals("terminals");
            String id = (isTerminal ? terminals.get(index) : concentrators.get(index)).id();
            index = indexOf(
                            isTerminal
                                    ? changes.terminals().put()
                                    : changes.concentrators().put())
                    .getOrDefault(id, Network.NONE);
            if (index == Network.NONE) {
                return InputError.inField(
                        table, Texts.quote(id) + row.group(3).replace(".", ": ") + " " + error.message());
            }
        }
        return InputError.inField(table + ".put[" + index + "]" + row.group(3), error.message());
    }

    private static Map<String, Integer> indexOf(List<? extends Site> sites) {
        Map<String, Integer> index = new HashMap<>();
        sites.forEach(site -> index.put(site.id(), index.size()));
        return index;
    }
}
