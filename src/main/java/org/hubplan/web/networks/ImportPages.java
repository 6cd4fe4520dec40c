package org.hubplan.web.networks;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.access.Roles;
import org.hubplan.exchange.Imports;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.imports.FilePlaces;
import org.hubplan.formats.imports.ImportOptions;
import org.hubplan.formats.imports.ImportReport;
import org.hubplan.formats.imports.ImportRequest;
import org.hubplan.formats.text.InputFile;
import org.hubplan.model.InvalidInputException;
import org.hubplan.networks.NetworkService;
import org.hubplan.networks.StoredNetwork;
import org.hubplan.web.page.Fields;
import org.hubplan.web.page.Form;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.PageRoutes;
import org.hubplan.web.page.Visit;
import org.jspecify.annotations.Nullable;

/**
 * Adds a network, or a revision, from files. The files stay in the browser's form, which sends them again after each
 * correction, so nothing waits on a server and any node can take the next step.
 */
@PageRoutes
@Path("/networks")
@RolesAllowed(Roles.PLANNER)
class ImportPages {
    private final Visit visit;
    private final NetworkService networks;
    private final Imports imports;

    ImportPages(Visit visit, NetworkService networks, Imports imports) {
        this.visit = visit;
        this.networks = networks;
        this.imports = imports;
    }

    @GET
    @Path("import")
    public Response show() {
        return page(null).ok();
    }

    /** Faulty files are an answer here, not a failure: the page goes on to mend them. */
    @POST
    @Path("import")
    public Response read(@QueryParam("preview") @DefaultValue("false") boolean preview) throws IOException {
        StoredNetwork revised = revised();
        Imports.Imported imported;
        try {
            imported = imports.read(request(visit.form()), revised == null ? null : revised.id(), preview);
        } catch (InvalidInputException invalid) {
            imported = new Imports.Imported(null, new ImportReport(null, List.of(), List.of(), invalid.errors()));
        }
        StoredNetwork stored = imported.stored();
        if (stored == null) {
            return page(ImportAdvice.inPageWords(imported.report())).ok();
        }
        String next = "/networks/" + stored.id() + (revised == null ? "" : "/revisions");
        return visit.isForPart() ? Html.leaveFor(next) : Html.redirect(next);
    }

    /** Which part of an import each of the files {@code file0}, {@code file1} and so on is. */
    @POST
    @Path("import/places")
    public Response places() throws IOException {
        List<InputFile> files = IntStream.range(0, 2 * ImportRequest.PARTS.size())
                .mapToObj(index -> visit.form().file("file" + index))
                .<InputFile>flatMap(Stream::ofNullable)
                .toList();
        return Response.ok(FilePlaces.of(files), MediaType.APPLICATION_JSON_TYPE)
                .build();
    }

    private static ImportRequest request(Form form) {
        Map<String, List<String>> options = new LinkedHashMap<>();
        ImportOptions.NAMES.forEach(name -> options.put(name, form.values(name)));
        options.put(
                "sheet",
                Stream.of(TableKind.values())
                        .filter(table -> !form.value("sheet." + table).isBlank())
                        .map(table -> table + "=" + form.value("sheet." + table))
                        .toList());
        return ImportRequest.of(form::file, ImportOptions.parse(options));
    }

    private @Nullable StoredNetwork revised() {
        Fields fields = visit.fields();
        UUID id = fields.id("networkId");
        fields.throwIfAny();
        return id == null ? null : networks.get(id);
    }

    private Html page(@Nullable ImportReport report) {
        Form form = visit.form();
        boolean awaitsOtherTable = revised() == null
                && form.file("file") == null
                && form.file("links") == null
                && form.value("candidates").isEmpty()
                && (form.file("terminals") == null) != (form.file("concentrators") == null);
        return visit.page("networks/import")
                .with("revised", revised())
                .with("report", report)
                .with("answers", ImportAdvice.answers(form, awaitsOtherTable ? null : report))
                .with("awaitsOtherTable", awaitsOtherTable);
    }
}
