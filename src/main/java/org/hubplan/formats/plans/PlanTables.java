package org.hubplan.formats.plans;

import static org.hubplan.formats.plans.PlanColumn.BACKUP;
import static org.hubplan.formats.plans.PlanColumn.CONCENTRATOR;
import static org.hubplan.formats.plans.PlanColumn.ROLE;
import static org.hubplan.formats.plans.PlanColumn.SIZE;
import static org.hubplan.formats.plans.PlanColumn.TERMINAL;

import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.tables.Table;
import org.hubplan.formats.text.InputFile;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;

/** Reads the decisions in all tables of a file. Where several tables speak of one site, they must agree. */
final class PlanTables {
    private static final int ROWS_BEFORE_HEADER = 50;

    private final String label;
    private final Row header;
    private final PlanDraft draft;
    private final boolean hasTrenches;
    private final Map<PlanColumn, Integer> places = new EnumMap<>(PlanColumn.class);

    private PlanTables(String label, Row header, PlanDraft draft) {
        this.label = label;
        this.header = header;
        this.draft = draft;
        hasTrenches = isTrenches(header);
        for (PlanColumn column : PlanColumn.values()) {
            boolean isRead = column == PlanColumn.PERIOD
                    ? draft.hasPeriods()
                    : hasTrenches
                            || !Set.of(PlanColumn.ROUTE, PlanColumn.FROM, PlanColumn.TO)
                                    .contains(column);
            List<Integer> found = isRead ? column.placesIn(header) : List.of();
            if (found.size() > 1) {
                String rivals =
                        Texts.quote(header.text(found.get(0))) + " and " + Texts.quote(header.text(found.get(1)));
                throw new InvalidInputException(List.of(InputError.inFile(
                        label,
                        header.number(),
                        null,
                        "%s could both be the %s. Rename one".formatted(rivals, column))));
            }
            found.forEach(place -> places.put(column, place));
        }
    }

    static int knownNames(Row row) {
        return (int) Stream.of(PlanColumn.values())
                .filter(column -> column.isIn(row))
                .count();
    }

    static boolean hasHeader(Table table) throws IOException {
        return header(table).isPresent();
    }

    static void read(List<Table> tables, InputFile file, PlanDraft draft, PlanNotes notes) throws IOException {
        boolean hasHomes = false;
        for (Table table : tables) {
            String label = table.origin().label();
            Optional<Row> header = header(table);
            if (header.isEmpty()) {
                notes.passedOver(label);
                continue;
            }
            PlanTables reader = new PlanTables(label, header.get(), draft.in(label));
            table.read(row -> {
                reader.read(row);
                return true;
            });
            reader.tell(notes);
            hasHomes |= reader.has(TERMINAL) && reader.has(CONCENTRATOR);
        }
        if (!hasHomes) {
            throw file.fault(null, "has no table with the columns terminal and concentrator");
        }
    }

    private void read(Row row) {
        if (row.number() <= header.number() || row.texts().equals(header.texts())) {
            return;
        }
        // A map in one layer has rows of other roles too, which say nothing of a home.
        String role = cell(row, ROLE);
        String terminal = cell(row, TERMINAL);
        String concentrator = cell(row, CONCENTRATOR);
        if (hasTrenches && !cell(row, PlanColumn.ROUTE).isEmpty()) {
            draft.trench(
                    cell(row, PlanColumn.ROUTE), cell(row, PlanColumn.FROM), cell(row, PlanColumn.TO), row.number());
            return;
        }
        if (terminal.isEmpty() && concentrator.isEmpty() && !role.isEmpty()) {
            return;
        }
        PlanDraft own = draft.period(cell(row, PlanColumn.PERIOD), row.number());
        if (has(TERMINAL) && (role.isEmpty() || !terminal.isEmpty())) {
            if (has(CONCENTRATOR) && !(role.equals("backup") && concentrator.isEmpty())) {
                own.choose(DecisionKind.HOME, terminal, concentrator, row.number());
            }
            own.choose(DecisionKind.BACKUP, terminal, cell(row, BACKUP), row.number());
        }
        own.choose(DecisionKind.SIZE, concentrator, cell(row, SIZE), row.number());
        own.choose(DecisionKind.PARENT, concentrator, cell(row, PlanColumn.PARENT), row.number());
    }

    private void tell(PlanNotes notes) {
        notes.read(
                label,
                places.values().stream().map(header::text).toList(),
                IntStream.range(0, header.size())
                        .filter(column -> !places.containsValue(column))
                        .mapToObj(header::text)
                        .filter(heading -> !heading.isEmpty())
                        .toList());
    }

    private boolean has(PlanColumn column) {
        return places.containsKey(column);
    }

    private String cell(Row row, PlanColumn column) {
        return row.text(places.getOrDefault(column, -1));
    }

    private static Optional<Row> header(Table table) throws IOException {
        return table.head(ROWS_BEFORE_HEADER + 1).stream()
                .filter(row -> TERMINAL.isIn(row)
                        ? CONCENTRATOR.isIn(row) || BACKUP.isIn(row)
                        : (CONCENTRATOR.isIn(row) && (SIZE.isIn(row) || PlanColumn.PARENT.isIn(row)))
                                || isTrenches(row))
                .findFirst();
    }

    private static boolean isTrenches(Row header) {
        return Stream.of(PlanColumn.ROUTE, PlanColumn.FROM, PlanColumn.TO).allMatch(column -> column.isIn(header));
    }
}
