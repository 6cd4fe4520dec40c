package org.hubplan.exchange;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.hubplan.access.Roles;
import org.hubplan.formats.imports.ImportReport;
import org.hubplan.formats.imports.TableReport;
import org.hubplan.http.ProblemDetails;
import org.hubplan.http.Problems;
import org.hubplan.http.ReadsWholeQuery;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.networks.StoredNetwork;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/networks/import")
@Tag(name = "Networks")
public class ImportResource {
    private final Imports imports;

    /** The stored network, with how its files were read. */
    public record ImportedNetwork(
            @JsonUnwrapped StoredNetwork network, List<InputError> warnings, List<TableReport> tables) {}

    /** A problem that also says how the files were read, since a wrong column is the likeliest cause. */
    record ImportProblem(
            String type,
            String title,
            int status,
            String detail,
            List<InputError> errors,
            List<InputError> warnings,
            List<TableReport> tables) {}

    ImportResource(Imports imports) {
        this.imports = imports;
    }

    @POST
    @RolesAllowed(Roles.PLANNER)
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(operationId = "importNetwork", summary = "Store a network or a revision from CSV, xlsx or other files")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.MULTIPART_FORM_DATA,
                            schema = @Schema(implementation = ImportFields.class)))
    @APIResponse(
            responseCode = "201",
            description = "Stored",
            content = @Content(schema = @Schema(implementation = ImportedNetwork.class)))
    @APIResponse(
            responseCode = "200",
            description = "A dry run",
            content = @Content(schema = @Schema(implementation = ImportReport.class)))
    @APIResponse(
            responseCode = "400",
            description = "A faulty field or file. Where the files were read, it says how.",
            content =
                    @Content(
                            mediaType = ProblemDetails.MEDIA_TYPE,
                            schema = @Schema(anyOf = {ImportProblem.class, ProblemDetails.class})))
    @ReadsWholeQuery
    public Response read(@Nullable MultipartFormDataInput parts, @Context UriInfo address) throws IOException {
        ImportForm form = ImportForm.of(parts == null ? Map.of() : parts.getValues(), address.getQueryParameters());
        Imports.Imported imported = imports.read(form.request(), form.networkId(), form.dryRun());
        ImportReport report = imported.report();
        StoredNetwork stored = imported.stored();
        if (stored == null) {
            return report.errors().isEmpty() ? Response.ok(report).build() : refusal(report);
        }
        String revision = form.networkId() == null ? "" : "/revisions/" + stored.revision();
        return Response.status(Response.Status.CREATED)
                .header(HttpHeaders.LOCATION, "/api/v1/networks/" + stored.id() + revision)
                .entity(new ImportedNetwork(stored, report.warnings(), report.tables()))
                .build();
    }

    private static Response refusal(ImportReport report) {
        ProblemDetails problem = Problems.describe(new InvalidInputException(report.errors()));
        return Response.status(problem.status())
                .type(ProblemDetails.MEDIA_TYPE)
                .entity(new ImportProblem(
                        problem.type(),
                        problem.title(),
                        problem.status(),
                        problem.detail(),
                        report.errors(),
                        report.warnings(),
                        report.tables()))
                .build();
    }
}
