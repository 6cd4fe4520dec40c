package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.text.Faults;
import org.hubplan.formats.text.Room;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.jspecify.annotations.Nullable;

/** The report of one import, as it grows. Nothing that is noted here steers how a table is read. */
final class Notes {
    private static final int MOST_WARNINGS = 200;

    final Faults faults = new Faults();
    final Room room = new Room();

    private final Set<InputError> warnings = new LinkedHashSet<>();
    private final Map<TableKind, TableReport> tables = new EnumMap<>(TableKind.class);

    interface Step<T> {
        @Nullable
        T run() throws IOException;
    }

    void warn(@Nullable InputError warning) {
        if (warning != null && warnings.size() < MOST_WARNINGS) {
            warnings.add(warning);
        }
    }

    /** Null where the step refuses its file, so that the other files are still checked. */
    <T> @Nullable T attempt(String file, Step<T> step) throws IOException {
        try {
            return step.run();
        } catch (InvalidInputException refused) {
            addAll(refused, file);
            return null;
        }
    }

    /** Notes errors, and names the file in those that name none. */
    void addAll(InvalidInputException invalid, @Nullable String file) {
        invalid.errors().forEach(error -> faults.add(inFile(error, file)));
    }

    static InputError inFile(InputError error, @Nullable String file) {
        String field = "file".equals(error.field()) && file != null ? null : error.field();
        return error.file() != null
                ? error
                : new InputError(field, file, error.row(), error.column(), error.message(), error.readings());
    }

    void add(TableReport table) {
        tables.put(table.table(), table);
    }

    ImportOutcome outcome(@Nullable Network built) {
        Network network = faults.isEmpty() ? built : null;
        return new ImportOutcome(
                network,
                new ImportReport(
                        network == null ? null : ImportReport.Understood.of(network),
                        List.copyOf(tables.values()),
                        List.copyOf(warnings),
                        inReadingOrder(faults.list())));
    }

    private static List<InputError> inReadingOrder(List<InputError> errors) {
        List<@Nullable String> files = new ArrayList<>();
        errors.forEach(error -> files.add(error.file()));
        return errors.stream()
                .sorted(Comparator.<InputError>comparingInt(error -> files.indexOf(error.file()))
                        .thenComparingInt(error -> Objects.requireNonNullElse(error.row(), 0)))
                .toList();
    }
}
