package org.hubplan.networks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Site;
import org.hubplan.model.Terminal;
import org.hubplan.networks.RevisionDifference.ChangeKind;
import org.hubplan.networks.RevisionDifference.FieldChange;
import org.hubplan.networks.RevisionDifference.RowChange;
import org.hubplan.networks.RevisionDifference.TableChanges;
import org.jspecify.annotations.Nullable;

/** Compares two networks, table by table. A row is the list of its values, in the order of its table's fields. */
final class RevisionComparison {
    static final int LISTED_BY_DEFAULT = 1000;

    private static final List<String> TERMINAL_FIELDS =
            List.of("name", "x", "y", "lat", "lon", "demand", "current", "partOf", "forecast");
    private static final List<String> CONCENTRATOR_FIELDS = List.of(
            "name",
            "x",
            "y",
            "lat",
            "lon",
            "capacity",
            "openingCost",
            "maxTerminals",
            "minLoad",
            "zone",
            "sizes",
            "installed",
            "runningCost",
            "loadCost",
            "tier",
            "required");
    private static final List<String> LINK_FIELDS = List.of("cost", "demand", "length");

    private final Network before;
    private final Network after;
    private final int mostListed;
    private final List<String> resources;

    RevisionComparison(Network before, Network after, int mostListed) {
        this.before = before;
        this.after = after;
        this.mostListed = mostListed;
        this.resources = Stream.concat(before.resources().stream(), after.resources().stream())
                .distinct()
                .sorted()
                .toList();
    }

    RevisionDifference describe(UUID networkId, int from, int to) {
        List<FieldChange> fields = changedFields(
                List.of("name", "metric", "crs", "costUnit", "demandUnit", "linkUnit"), ownRow(before), ownRow(after));
        addIfChanged(fields, "uplinks", Network::uplinks, listed -> listed.size() + " listed");
        addIfChanged(fields, "routes", Network::routes, routes -> routes.lines() + " lines");
        return new RevisionDifference(networkId, from, to, fields, terminals(), concentrators(), links());
    }

    /** For a part that is too large to list. */
    private <T> void addIfChanged(
            List<FieldChange> fields, String field, Function<Network, @Nullable T> part, Function<T, String> size) {
        T old = part.apply(before);
        T now = part.apply(after);
        if (!Objects.equals(old, now)) {
            String from = old == null ? null : size.apply(old);
            String to = now == null ? null : size.apply(now);
            fields.add(new FieldChange(field, from, Objects.equals(from, to) ? to + ", changed" : to));
        }
    }

    private TableChanges terminals() {
        Table table = new Table(withResources(TERMINAL_FIELDS, "demands."));
        for (Terminal terminal : after.terminals()) {
            int old = before.terminalIndex(terminal.id());
            table.compare(
                    terminal.id(),
                    null,
                    old == Network.NONE ? null : row(before.terminals().get(old)),
                    row(terminal));
        }
        for (Terminal terminal : before.terminals()) {
            if (after.terminalIndex(terminal.id()) == Network.NONE) {
                table.compare(terminal.id(), null, row(terminal), null);
            }
        }
        return table.changes();
    }

    private TableChanges concentrators() {
        Table table = new Table(withResources(CONCENTRATOR_FIELDS, "capacities."));
        for (Concentrator site : after.concentrators()) {
            int old = before.concentratorIndex(site.id());
            table.compare(
                    null,
                    site.id(),
                    old == Network.NONE ? null : row(before.concentrators().get(old)),
                    row(site));
        }
        for (Concentrator site : before.concentrators()) {
            if (after.concentratorIndex(site.id()) == Network.NONE) {
                table.compare(null, site.id(), row(site), null);
            }
        }
        return table.changes();
    }

    private TableChanges links() {
        Table table = new Table(withResources(LINK_FIELDS, "demands."));
        matchLinks(after, before, (terminal, concentrator, own, other) -> {
            table.compare(terminal, concentrator, other, own);
        });
        matchLinks(before, after, (terminal, concentrator, own, other) -> {
            if (other == null) {
                table.compare(terminal, concentrator, own, null);
            }
        });
        return table.changes();
    }

    /** Visits each listed link of a network, with the other network's link between the same sites. */
    private void matchLinks(Network network, Network other, LinkVisitor visitor) {
        LinkTable links = network.links();
        LinkTable otherLinks = other.links();
        if (links == null) {
            return;
        }
        for (int terminal = 0; terminal < network.terminals().size(); terminal++) {
            String terminalId = network.terminals().get(terminal).id();
            int otherTerminal = other.terminalIndex(terminalId);
            for (int link = links.first(terminal); link < links.end(terminal); link++) {
                String concentratorId =
                        network.concentrators().get(links.concentrator(link)).id();
                int match = otherLinks == null || otherTerminal == Network.NONE
                        ? Network.NONE
                        : otherLinks.find(otherTerminal, other.concentratorIndex(concentratorId));
                visitor.visit(
                        terminalId,
                        concentratorId,
                        row(links, link),
                        otherLinks == null || match < 0 ? null : row(otherLinks, match));
            }
        }
    }

    private static List<?> ownRow(Network network) {
        return Arrays.asList(
                network.name(),
                Objects.toString(network.metric(), null),
                network.crs(),
                network.units().cost(),
                network.units().demand(),
                network.units().link());
    }

    private List<String> withResources(List<String> fields, String prefix) {
        return Stream.concat(fields.stream(), resources.stream().map(resource -> prefix + resource))
                .toList();
    }

    private List<?> row(Terminal terminal) {
        return row(
                placeOf(terminal),
                terminal.demands(),
                terminal.demand(),
                terminal.current(),
                terminal.partOf(),
                terminal.forecast().isEmpty() ? null : terminal.forecast());
    }

    private List<?> row(Concentrator site) {
        return row(
                placeOf(site),
                site.capacities(),
                site.capacity(),
                site.openingCost(),
                site.maxTerminals(),
                site.minLoad() == 0 ? null : site.minLoad(),
                site.zone(),
                site.sizes().isEmpty() ? null : site.sizes(),
                Concentrator.ALL_INSTALLED.equals(site.installed()) ? Boolean.TRUE : site.installed(),
                site.runningCost() == 0 ? null : site.runningCost(),
                site.loadCost() == 0 ? null : site.loadCost(),
                site.tier() == 1 ? null : site.tier(),
                site.required() ? Boolean.TRUE : null);
    }

    private List<?> row(LinkTable links, int link) {
        return row(
                List.of(),
                links.demands(link),
                links.cost(link),
                links.hasDemand(link) ? links.demand(link) : null,
                links.hasLengths() && !Double.isNaN(links.length(link)) ? links.length(link) : null);
    }

    /** The place, then the row's own values, then an amount for each resource of either network. */
    private List<?> row(List<?> place, Map<String, Double> amounts, @Nullable Object... own) {
        List<@Nullable Object> row = new ArrayList<>(place);
        Collections.addAll(row, own);
        resources.forEach(resource -> row.add(amounts.get(resource)));
        return row;
    }

    private static List<?> placeOf(Site site) {
        if (site.position() instanceof Position.Planar place) {
            return Arrays.asList(site.name(), place.x(), place.y(), null, null);
        }
        if (site.position() instanceof Position.Geographic place) {
            return Arrays.asList(site.name(), null, null, place.lat(), place.lon());
        }
        return Arrays.asList(site.name(), null, null, null, null);
    }

    private static List<FieldChange> changedFields(List<String> fields, @Nullable List<?> from, @Nullable List<?> to) {
        List<FieldChange> changes = new ArrayList<>();
        for (int field = 0; field < fields.size(); field++) {
            Object old = from == null ? null : from.get(field);
            Object now = to == null ? null : to.get(field);
            if (!Objects.equals(old, now)) {
                changes.add(new FieldChange(fields.get(field), old, now));
            }
        }
        return changes;
    }

    private interface LinkVisitor {
        void visit(String terminal, String concentrator, List<?> own, @Nullable List<?> other);
    }

    private final class Table {
        private final List<String> fields;
        private final List<RowChange> items = new ArrayList<>();
        private int added;
        private int removed;
        private int changed;

        Table(List<String> fields) {
            this.fields = fields;
        }

        void compare(
                @Nullable String terminal,
                @Nullable String concentrator,
                @Nullable List<?> from,
                @Nullable List<?> to) {
            if (Objects.equals(from, to)) {
                return;
            }
            ChangeKind kind = from == null ? ChangeKind.ADDED : to == null ? ChangeKind.REMOVED : ChangeKind.CHANGED;
            switch (kind) {
                case ADDED -> added++;
                case REMOVED -> removed++;
                case CHANGED -> changed++;
            }
            if (items.size() < mostListed) {
                items.add(new RowChange(kind, terminal, concentrator, changedFields(fields, from, to)));
            }
        }

        TableChanges changes() {
            return new TableChanges(added, removed, changed, items, added + removed + changed > items.size());
        }
    }
}
