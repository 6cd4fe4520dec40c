package org.hubplan.formats.imports;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import org.hubplan.formats.gis.GisFiles;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.json.NetworkJson;
import org.hubplan.formats.orlibrary.OrLibrary;
import org.hubplan.formats.preparation.Preparation;
import org.hubplan.formats.text.InputFile;
import org.hubplan.formats.text.TextFile;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Limits;
import org.hubplan.model.Network;
import org.hubplan.model.Terminal;
import org.hubplan.model.Units;
import org.jspecify.annotations.Nullable;

/** The one way from files to a network, for the command line, REST and the pages. */
public final class Importer {
    private final ImportRequest request;
    private final @Nullable Revised base;
    private final ImportOptions options;
    private final Notes notes = new Notes();
    private final Preparation preparation;

    private Importer(ImportRequest request, @Nullable Revised base) {
        this.base = base;
        this.request = request;
        this.options = request.options();
        this.preparation = new Preparation(options.preparation, notes.room, notes::warn);
    }

    /** Bad input is no exception here: the outcome's report has the errors, beside whatever was understood. */
    public static ImportOutcome read(ImportRequest request) throws IOException {
        return read(request, null);
    }

    /** @param base gives the tables that the request leaves out */
    static ImportOutcome read(ImportRequest request, @Nullable Revised base) throws IOException {
        Importer importer = new Importer(request, base);
        String file = request.file() == null ? null : request.file().name();
        try {
            return importer.notes.outcome(importer.readAndPrepare());
        } catch (InvalidInputException invalid) {
            importer.notes.addAll(invalid, file);
        } catch (OutOfMemoryError tooLarge) {
            // Sizes are checked before they are held, but a library may meet a shape that no count foresees.
            importer.notes.faults.add(new InputError(
                    null,
                    file,
                    null,
                    null,
                    "is too large for the memory that Hubplan was given. Raise -Xmx in JAVA_OPTS"));
        }
        return importer.notes.outcome(null);
    }

    private @Nullable Network readAndPrepare() throws IOException {
        InputFile routes = request.routes();
        preparation.check(routes != null, base != null && base.network().routes() != null);
        TableRevision revision = base == null ? null : new TableRevision(base, request, notes);
        Network read = revision == null ? readAny() : revision.read();
        if (read == null || !notes.faults.isEmpty()) {
            return null;
        }
        Network network = preparation.sites(read);
        if (routes != null) {
            try (LayerSources layers = new LayerSources(request, notes)) {
                network = preparation.alongRoutes(network.withRoutes(null), layers.routes(routes), options.metric);
            }
        }
        if (revision != null) {
            network = revision.completed(network, preparation);
        }
        if (network.nearest() != null) {
            notes.warn(InputError.inField(
                    "nearest",
                    "each terminal has links only to its %s nearest concentrators, so no run can prove a plan optimal, or that there is none"
                            .formatted(Texts.count(network.nearest()))));
        }
        Units units = options.units.or(read.units());
        return network.withUnits(options.preparation.pricesRoutes() ? units.withLink(null) : units);
    }

    private @Nullable Network readAny() throws IOException {
        InputFile file = request.file();
        if (file == null
                && request.links() == null
                && (request.terminals() == null
                        || (request.concentrators() == null && !options.preparation.makesCandidates()))) {
            // The table that is there is still read, so that a dry run can show it.
            notes.faults.add(InputError.inField(
                    request.terminals() != null
                            ? "concentrators"
                            : request.concentrators() != null ? "terminals" : "file",
                    "is missing. Give one file with the whole network, or one with --terminals and one with --concentrators, or a matrix with --links"
                            + (request.terminals() == null
                                    ? ""
                                    : ". To choose sites among the terminals, give --candidates terminals")));
        }
        if (file != null && !GisFiles.recognises(file) && !FileFormat.isWorkbook(file)) {
            TextFile text = TextFile.of(file, options.charset);
            FileFormat format = FileFormat.of(text);
            if (format == FileFormat.NETWORK_JSON || format == FileFormat.OR_LIBRARY) {
                return readWhole(text, format);
            }
        }
        refuseProblem();
        try (TableSources sources = new TableSources(request, notes)) {
            sources.open();
            return TableImport.read(sources, options, notes);
        }
    }

    private Network readWhole(TextFile text, FileFormat format) throws IOException {
        InputFile file = text.file();
        if (Arrays.stream(TableKind.values())
                .anyMatch(kind -> request.fileOf(kind) != null || options.mapsColumnsOf(kind))) {
            throw file.fault(null, "holds a whole network, so it takes no further tables and no --column");
        }
        if (options.preparation.junctions()) {
            throw file.fault(null, "holds a whole network. For --candidates junctions, give its sites as tables");
        }
        notes.warn(text.doubt());
        String name = file.stem().isEmpty() ? NetworkJson.DEFAULT_NAME : file.stem();
        Network network;
        try (Reader in = text.open()) {
            if (format == FileFormat.OR_LIBRARY) {
                network = OrLibrary.read(in, name, options.problem, options.capacity);
                sited(network.terminals(), network.concentrators());
            } else {
                refuseProblem();
                network = NetworkJson.read(in, name, this::sited);
            }
        }
        boolean unlimited = options.capacity != null && options.capacity == Limits.AMOUNT;
        if (unlimited) {
            network = Preparation.unlimited(network);
        }
        boolean usesCapacity = unlimited || options.preparation.candidates() || format == FileFormat.OR_LIBRARY;
        if (options.demand != null || (options.capacity != null && !usesCapacity)) {
            notes.warn(InputError.inFile(
                    file.name(),
                    null,
                    null,
                    "has its own demands and capacities, so --demand and --capacity were not used"));
        }
        network = preparation
                .placed(network, file.name(), options.name != null ? options.name : network.name(), options.metric)
                .withUnits(network.units());
        NetworkWarnings.of(network).forEach(warning -> notes.warn(Notes.inFile(warning, file.name())));
        return network;
    }

    private List<Concentrator> sited(List<Terminal> terminals, List<Concentrator> given) {
        if (!options.preparation.candidates()) {
            return given;
        }
        if (!given.isEmpty()) {
            throw Candidates.besideConcentrators();
        }
        if (options.capacity == null) {
            throw Candidates.withoutCapacity();
        }
        notes.room.addConcentrators(terminals.size());
        return preparation.candidates(terminals, options.capacity);
    }

    private void refuseProblem() {
        if (options.problem != null && options.problem > 1) {
            throw new InvalidInputException("problem", "only an OR-Library file holds several problems");
        }
    }
}
