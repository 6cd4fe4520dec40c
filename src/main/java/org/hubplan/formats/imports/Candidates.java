package org.hubplan.formats.imports;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.hubplan.formats.preparation.Preparation;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InvalidInputException;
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
        return isNew && options.preparation.candidates() ? at(terminals, options, notes) : listed;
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
