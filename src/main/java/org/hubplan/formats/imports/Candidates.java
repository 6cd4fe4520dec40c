package org.hubplan.formats.imports;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.preparation.Preparation;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Position;
import org.hubplan.model.Terminal;
import org.jspecify.annotations.Nullable;

/** The concentrators that no table lists, so that links, sizes and today's homes can name them as any others. */
final class Candidates {
    private Candidates() {}

    /** The concentrators of an import: those that are listed, or the candidates that the options ask for. */
    static @Nullable Sites<Concentrator> beside(
            @Nullable Sites<Concentrator> listed,
            Sites<Terminal> terminals,
            ImportOptions options,
            Notes notes,
            boolean isNew) {
        if (isNew && options.preparation.junctions()) {
            return withPattern(listed, terminals.all().get(0), options, notes);
        }
        return isNew && options.preparation.candidates() ? at(terminals, options, notes) : listed;
    }

    /** One site stands for those at the junctions until the routes are read, and takes its sizes like any other. */
    private static Sites<Concentrator> withPattern(
            @Nullable Sites<Concentrator> listed, Terminal first, ImportOptions options, Notes notes) {
        Sites<Concentrator> given =
                listed != null ? listed : Sites.of(TableKind.CONCENTRATORS, List.of(), site -> false);
        List<Concentrator> sites = new ArrayList<>(aboveJunctions(given, given.all()));
        Position anywhere = sites.isEmpty() ? first.position() : sites.get(0).position();
        sites.add(Concentrator.of(
                Preparation.JUNCTION,
                anywhere,
                Objects.requireNonNullElse(options.capacity, 0.0),
                Objects.requireNonNullElse(options.preparation.openingCost(), 0.0)));
        notes.room.addConcentrators(1);
        BitSet withoutCapacity = (BitSet) given.withoutAmount().clone();
        withoutCapacity.set(sites.size() - 1, options.capacity == null);
        return new Sites<>(
                TableKind.CONCENTRATORS,
                sites,
                given.listed(),
                withoutCapacity,
                given.layout(),
                Stream.concat(given.rows().stream(), Stream.of(0)).toList(),
                given.costs());
    }

    /** Sites whose table gives no tiers feed the candidates at junctions. */
    static List<Concentrator> aboveJunctions(Sites<Concentrator> table, List<Concentrator> sites) {
        SiteLayout layout = table.layout();
        return layout == null || layout.columns().has(Field.TIER)
                ? sites
                : sites.stream().map(site -> site.toBuilder().tier(2).build()).toList();
    }

    /** One at every terminal, under its id. */
    static Sites<Concentrator> at(Sites<Terminal> terminals, ImportOptions options, Notes notes) {
        notes.room.addConcentrators(terminals.all().size());
        List<Concentrator> sites = new Preparation(options.preparation, notes.room, notes::warn)
                .candidates(terminals.all(), Objects.requireNonNullElse(options.capacity, 0.0));
        BitSet withoutCapacity = new BitSet();
        withoutCapacity.set(0, sites.size(), options.capacity == null);
        SiteLayout layout = terminals.layout();
        return new Sites<>(
                TableKind.CONCENTRATORS,
                sites,
                terminals.listed(),
                withoutCapacity,
                layout,
                terminals.rows(),
                List.of());
    }

    static InvalidInputException besideConcentrators() {
        return new InvalidInputException(
                "concentrators",
                "are given, and --candidates is for a network that has none. Leave out one of the two, or give the file"
                        + " with --terminals to read only those");
    }

    static InvalidInputException withoutCapacity() {
        return new InvalidInputException(
                "concentrators", "the candidates need a capacity. Give a number, or unlimited, with --capacity");
    }
}
