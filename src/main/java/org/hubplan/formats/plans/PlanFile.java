package org.hubplan.formats.plans;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.hubplan.formats.gis.GisFiles;
import org.hubplan.formats.gis.JsonText;
import org.hubplan.formats.tables.CsvTable;
import org.hubplan.formats.tables.Table;
import org.hubplan.formats.tables.XlsxWorkbook;
import org.hubplan.formats.text.InputFile;
import org.hubplan.formats.text.Room;
import org.hubplan.formats.text.TextFile;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;

/** A plan as JSON, as tables or layers, or as another solver's solution of the 0-1 model, told from the content. */
public final class PlanFile {
    private static final byte[] ZIP = {'P', 'K', 3, 4};

    private final InputFile file;
    private final Scenario scenario;
    private final int rank;
    private final PlanNotes notes;

    private PlanFile(InputFile file, Scenario scenario, int rank, PlanNotes notes) {
        this.file = file;
        this.scenario = scenario;
        this.rank = rank;
        this.notes = notes;
    }

    /**
     * A terminal that the file does not mention has no home.
     *
     * @param rank which alternative or notable plan of a whole result; 1 for any other file
     * @param notes gets a line that names the fields or columns that were read, and those that were not
     * @throws InvalidInputException naming each site and size that the network lacks
     */
    public static Plan read(InputFile file, Scenario scenario, int rank, Consumer<String> notes) throws IOException {
        return new PlanFile(file, scenario, rank, new PlanNotes(notes)).read();
    }

    private Plan read() throws IOException {
        if (GisFiles.recognises(file)) {
            return ofLayers();
        }
        if (Arrays.equals(file.head(ZIP.length), ZIP)) {
            try (XlsxWorkbook workbook = XlsxWorkbook.open(file, new Room())) {
                return ofTables(workbook.sheets());
            }
        }
        TextFile text = TextFile.of(file, null);
        if (JsonText.startsIn(text)) {
            return JsonText.isGeoJson(text) ? ofLayers() : PlanJson.read(text, scenario, rank, notes);
        }
        Table table = CsvTable.of(text, null, true, PlanTables::knownNames);
        if (PlanTables.hasHeader(table)) {
            return ofTables(List.of(table));
        }
        requireFirst(file, rank);
        return SolutionFile.read(text, scenario);
    }

    private Plan ofLayers() throws IOException {
        try (GisFiles layers = new GisFiles(null, warning -> notes.say("Warning: " + warning.describe()))) {
            return ofTables(layers.open(file).layers().stream().map(Table::of).toList());
        }
    }

    private Plan ofTables(List<Table> tables) throws IOException {
        requireFirst(file, rank);
        PlanDraft draft = new PlanDraft(scenario, file.name());
        PlanTables.read(tables, file, draft, notes);
        return draft.build();
    }

    static void requireFirst(InputFile file, int rank) {
        if (rank != 1) {
            throw file.fault(null, "holds one plan, and so no rank " + rank);
        }
    }
}
