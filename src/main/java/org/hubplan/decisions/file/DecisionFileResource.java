package org.hubplan.decisions.file;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.headers.Header;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.hubplan.access.Roles;
import org.hubplan.exchange.Downloads;
import org.hubplan.formats.exports.Export;
import org.hubplan.formats.exports.ExportFormat;
import org.hubplan.http.ProblemDetails;

@Path("/api/v1/decisions/{id}/export")
@Tag(name = "Decisions")
class DecisionFileResource {
    private static final String ZIP = "application/zip";

    private final DecisionFiles files;

    DecisionFileResource(DecisionFiles files) {
        this.files = files;
    }

    @GET
    @RolesAllowed(Roles.VIEWER)
    @Operation(
            operationId = "exportDecision",
            summary = "A decision with its revision, rules, plans and events, as one file for hubplan verify")
    @APIResponse(
            responseCode = "200",
            description = "The file",
            headers =
                    @Header(
                            name = HttpHeaders.CONTENT_DISPOSITION,
                            description = "The file's name.",
                            required = true,
                            schema = @Schema(type = SchemaType.STRING)),
            content = @Content(mediaType = ZIP, schema = @Schema(type = SchemaType.STRING, format = "binary")))
    @APIResponse(
            responseCode = "404",
            description = "There is no such decision",
            content =
                    @Content(
                            mediaType = "application/problem+json",
                            schema = @Schema(implementation = ProblemDetails.class)))
    @APIResponse(
            responseCode = "409",
            description = "What is stored is not what the audit record vouches for",
            content =
                    @Content(
                            mediaType = "application/problem+json",
                            schema = @Schema(implementation = ProblemDetails.class)))
    public Response export(
            @PathParam("id") UUID id,
            @QueryParam("allEvents")
                    @Parameter(description = "Gives other networks' events whole, with their names and costs.")
                    @DefaultValue("false")
                    boolean allEvents)
            throws IOException {
        DecisionFiles.Download download = files.prepare(id, allEvents);

        String name = new Export(download.title(), ExportFormat.JSON, download.content())
                .fileName()
                .replaceFirst("json$", "zip");
        return Downloads.of(name, ZIP, download.content());
    }
}
