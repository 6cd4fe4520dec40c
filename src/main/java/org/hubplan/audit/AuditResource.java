package org.hubplan.audit;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.hubplan.formats.tables.TableFormat;
import org.hubplan.http.Page;
import org.hubplan.http.PageQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/audit")
@Tag(name = "Audit")
@RolesAllowed("viewer") // Not Roles.VIEWER: access records its tokens here, and packages form no cycles.
class AuditResource {
    private static final String JSON_LINES = "application/x-ndjson";

    private final EventSearch events;
    private final EventExport export;
    private final ChainVerifier verifier;

    @Schema(name = "AuditExportFormat")
    enum ExportFormat {
        CSV,
        XLSX,
        JSONL;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    AuditResource(EventSearch events, EventExport export, ChainVerifier verifier) {
        this.events = events;
        this.export = export;
        this.verifier = verifier;
    }

    @GET
    @Operation(operationId = "listAuditEvents", summary = "Search the audit record, newest first")
    public Page<AuditEvent> search(@BeanParam EventFilter filter, @BeanParam PageQuery page) {
        return events.search(filter, page);
    }

    @GET
    @Path("/export")
    @Operation(operationId = "exportAuditEvents", summary = "Download events, oldest first")
    @APIResponse(
            responseCode = "200",
            description = "The file",
            content = {
                @Content(mediaType = "text/csv"),
                @Content(mediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
                @Content(mediaType = JSON_LINES)
            })
    public Response export(@BeanParam EventFilter filter, @QueryParam("format") @Nullable ExportFormat format) {
        if (format == ExportFormat.JSONL) {
            return download(out -> export.writeJsonLines(filter, out), JSON_LINES, format.toString());
        }
        TableFormat table = format == ExportFormat.XLSX ? TableFormat.XLSX : TableFormat.CSV;
        return download(out -> export.writeTable(filter, table, out), table.mediaType(), table.extension());
    }

    @GET
    @Path("/verify")
    @Operation(operationId = "verifyAudit", summary = "Recompute the chain and all content that it covers")
    public Verification verify(
            @QueryParam("head")
                    @Parameter(description = "A `head` noted earlier, which must still be in the chain.")
                    @Nullable
                    String head) {
        return verifier.verify(head);
    }

    private static Response download(StreamingOutput content, String mediaType, String extension) {
        return Response.ok(content, mediaType)
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"audit." + extension + "\"")
                .build();
    }
}
