package org.hubplan.exchange;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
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
import org.hubplan.formats.exports.PlanTable;
import org.hubplan.http.PlanSchema;
import org.hubplan.model.InputErrors;
import org.hubplan.model.result.Figure;
import org.hubplan.runs.AlternativeRef;
import org.hubplan.solver.settings.AlternativesSettings;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/runs/{id}/alternatives/{rank}/export")
@Tag(name = "Alternatives")
public class PlanExportResource {
    private final Exports exports;

    /** Describes the JSON file in OpenAPI. Only a notable plan has a figure. */
    record ExportedPlan(
            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Figure figure,

            @JsonUnwrapped PlanSchema plan) {}

    PlanExportResource(Exports exports) {
        this.exports = exports;
    }

    @GET
    @RolesAllowed(Roles.VIEWER)
    @Operation(operationId = "exportAlternative", summary = "A plan, or its moves, for a spreadsheet or a GIS")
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
                @Content(mediaType = "application/json", schema = @Schema(implementation = ExportedPlan.class))
            })
    public Response export(
            @PathParam("id") UUID id,
            @PathParam("rank") int rank,
            @QueryParam("format") @DefaultValue("csv") ExportFormat format,
            @QueryParam("table")
                    @Parameter(description = "Default: the assignments in CSV, and otherwise all.")
                    @Nullable
                    PlanTable table,
            @QueryParam("fromRun")
                    @Parameter(description = "List moves from a plan of this run, not from today.")
                    @Nullable
                    UUID fromRun,
            @QueryParam("fromRank")
                    @Parameter(description = "That plan's rank. Alone, it is a rank of this run.")
                    @Nullable
                    Integer fromRank) {
        InputErrors errors = new InputErrors();
        if (fromRank != null && Figure.ofNotableRank(fromRank) == null) {
            errors.checkRange("fromRank", fromRank, 1, AlternativesSettings.MOST_ALTERNATIVES);
        }
        errors.throwIfAny();
        AlternativeRef from = fromRun == null && fromRank == null
                ? null
                : new AlternativeRef(fromRun == null ? id : fromRun, fromRank == null ? 1 : fromRank);
        return Downloads.of(exports.plan(id, rank, format, table, from));
    }
}
