package org.hubplan.model;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Edits to one revision of a network. What is put is added, or takes the place of the whole row with its id.
 *
 * @param units take the place of both of the network's; null to keep those
 */
public record NetworkChanges(
        int baseRevision,
        Edits<Terminal, String> terminals,
        Edits<Concentrator, String> concentrators,
        Edits<Link, Ends> links,
        @Nullable Units units) {

    /** The rows to put in one table, and the keys of those to remove. */
    public record Edits<R, K>(List<R> put, List<K> remove) {
        public Edits {
            put = List.copyOf(put);
            remove = List.copyOf(remove);
        }

        public static <R, K> Edits<R, K> putting(List<R> rows) {
            return new Edits<>(rows, List.of());
        }

        public static <R, K> Edits<R, K> none() {
            return putting(List.of());
        }

        public boolean isEmpty() {
            return put.isEmpty() && remove.isEmpty();
        }
    }

    /** The ids of the sites that a link joins. */
    public record Ends(String terminal, String concentrator) {}

    /** A listed link. */
    public record Link(
            Ends ends,
            double cost,
            @Nullable Double demand,
            Map<String, Double> demands,
            @Nullable Double length) {
        /** The link with this index in the network's table, which starts at this terminal. */
        public static Link of(Network network, int terminal, int link) {
            LinkTable links = Objects.requireNonNull(network.links());
            return new Link(
                    new Ends(
                            network.terminals().get(terminal).id(),
                            network.concentrators()
                                    .get(links.concentrator(link))
                                    .id()),
                    links.cost(link),
                    links.hasDemand(link) ? links.demand(link) : null,
                    links.demands(link),
                    Double.isNaN(links.length(link)) ? null : links.length(link));
        }
    }

    public boolean isEmpty() {
        return terminals.isEmpty() && concentrators.isEmpty() && links.isEmpty() && units == null;
    }
}
