package org.hubplan.exchange;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.hubplan.access.Roles;
import org.hubplan.formats.exports.ExportFormat;
import org.hubplan.formats.headings.TableKind;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/networks/{id}/revisions/{revision}/export")
@Tag(name = "Networks")
public class NetworkExportResource {
    private final Exports exports;

    NetworkExportResource(Exports exports) {
        this.exports = exports;
    }

    @GET
    @RolesAllowed(Roles.VIEWER)
    @Operation(operationId = "exportRevision", summary = "A revision as a file that imports back equal")
    @APIResponse(
            responseCode = "200",
            description = "The file",
            content = {
                @Content(mediaType = "text/csv"),
                @Content(mediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
                @Content(mediaType = "application/geo+json"),
                @Content(mediaType = "application/vnd.google-earth.kml+xml"),
                @Content(mediaType = "application/geopackage+sqlite3"),
                @Content(mediaType = "text/plain"),
                @Content(mediaType = "application/json", schema = @Schema(ref = "Network"))
            })
    public Response export(
            @PathParam("id") UUID id,
            @PathParam("revision") int revision,
            @QueryParam("format") @DefaultValue("csv") ExportFormat format,
            @QueryParam("table") @Parameter(description = "Default: all of them.") @Nullable TableKind table) {
        return Downloads.of(exports.network(id, revision, format, table));
    }
}
