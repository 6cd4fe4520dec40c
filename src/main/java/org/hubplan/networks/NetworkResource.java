package org.hubplan.networks;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.hubplan.access.Roles;
import org.hubplan.formats.changes.NetworkEdit;
import org.hubplan.formats.imports.NetworkWarnings;
import org.hubplan.formats.imports.Provenance;
import org.hubplan.formats.json.ChangesJson;
import org.hubplan.formats.json.NetworkJson;
import org.hubplan.http.Page;
import org.hubplan.http.PageQuery;
import org.hubplan.model.InputError;
import org.hubplan.model.InputErrors;
import org.hubplan.model.Network;
import org.hubplan.model.NetworkChanges;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path(NetworkResource.PATH)
@Tag(name = "Networks")
@Produces(MediaType.APPLICATION_JSON)
public class NetworkResource {
    static final String PATH = "/api/v1/networks";

    private static final int MOST_CHANGES_LISTED = 100_000;

    private final NetworkService networks;

    NetworkResource(NetworkService networks) {
        this.networks = networks;
    }

    @POST
    @RolesAllowed(Roles.PLANNER)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(operationId = "createNetwork", summary = "Store a network as its revision 1")
    @RequestBody(content = @Content(schema = @Schema(ref = "Network")))
    @APIResponseSchema(responseCode = "201", responseDescription = "Stored", value = AcceptedNetwork.class)
    public RestResponse<AcceptedNetwork> create(InputStream body) throws IOException {
        Network network = NetworkJson.read(body);
        StoredNetwork stored = networks.create(network);
        return created(AcceptedNetwork.of(stored, network), PATH + "/" + stored.id());
    }

    @GET
    @RolesAllowed(Roles.VIEWER)
    @Operation(operationId = "listNetworks", summary = "Search networks, newest first")
    public Page<StoredNetwork> search(
            @QueryParam("name") @Parameter(description = "Part of the name, in any letter case.") @Nullable String name,
            @QueryParam("archived") @DefaultValue("false") @Parameter(description = "List the archived ones instead.")
                    boolean archived,
            @BeanParam PageQuery page) {
        return networks.search(name, archived, page);
    }

    @GET
    @Path("{id}")
    @RolesAllowed(Roles.VIEWER)
    @Operation(operationId = "getNetwork", summary = "A network, with the figures of its newest revision")
    public StoredNetwork get(@PathParam("id") UUID id) {
        return networks.get(id);
    }

    @POST
    @Path("{id}/revisions")
    @RolesAllowed(Roles.PLANNER)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(operationId = "addRevision", summary = "Store the whole network again, as its next revision")
    @RequestBody(content = @Content(schema = @Schema(ref = "Network")))
    @APIResponseSchema(responseCode = "201", responseDescription = "Stored", value = AcceptedNetwork.class)
    public RestResponse<AcceptedNetwork> addRevision(@PathParam("id") UUID id, InputStream body) throws IOException {
        Network network = NetworkJson.read(body);
        StoredNetwork stored = networks.addRevision(id, network);
        return created(AcceptedNetwork.of(stored, network), PATH + "/" + id + "/revisions/" + stored.revision());
    }

    @POST
    @Path("{id}/changes")
    @RolesAllowed(Roles.PLANNER)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            operationId = "changeNetwork",
            summary = "Put and remove sites and links, as one new revision",
            description = "409 unless `baseRevision` is the newest.")
    @RequestBody(content = @Content(schema = @Schema(ref = "NetworkChanges")))
    @APIResponseSchema(responseCode = "201", responseDescription = "Stored", value = AcceptedNetwork.class)
    public RestResponse<AcceptedNetwork> change(@PathParam("id") UUID id, InputStream body) throws IOException {
        NetworkChanges changes = ChangesJson.read(body);
        NetworkEdit.Edited edited = networks.preview(id, changes);
        StoredNetwork stored = networks.addRevision(id, edited.network(), changes.baseRevision());
        List<InputError> warnings = new ArrayList<>(edited.warnings());
        warnings.addAll(NetworkWarnings.of(edited.network()));
        return created(new AcceptedNetwork(stored, warnings), PATH + "/" + id + "/revisions/" + stored.revision());
    }

    @GET
    @Path("{id}/revisions")
    @RolesAllowed(Roles.VIEWER)
    @Operation(operationId = "listRevisions", summary = "A network's revisions, newest first")
    public Page<RevisionSummary> revisions(@PathParam("id") UUID id, @BeanParam PageQuery page) {
        return networks.revisions(id, page);
    }

    @GET
    @Path("{id}/revisions/{revision}")
    @RolesAllowed(Roles.VIEWER)
    @Operation(operationId = "getRevision", summary = "The figures of one revision")
    public RevisionSummary revision(@PathParam("id") UUID id, @PathParam("revision") int revision) {
        return networks.revision(id, revision);
    }

    @GET
    @Path("{id}/revisions/{revision}/content")
    @RolesAllowed(Roles.VIEWER)
    @Operation(operationId = "getRevisionContent", summary = "A revision as stored; its SHA-256 is the contentHash")
    @APIResponse(responseCode = "200", description = "OK", content = @Content(schema = @Schema(ref = "Network")))
    public StreamingOutput content(@PathParam("id") UUID id, @PathParam("revision") int revision) throws IOException {
        return networks.json(id, revision)::transferTo;
    }

    @GET
    @Path("{id}/revisions/{revision}/provenance")
    @RolesAllowed(Roles.VIEWER)
    @Operation(operationId = "getRevisionProvenance", summary = "How a revision's files were read and prepared")
    public Provenance provenance(@PathParam("id") UUID id, @PathParam("revision") int revision) {
        return networks.provenance(id, revision);
    }

    @GET
    @Path("{id}/difference")
    @RolesAllowed(Roles.VIEWER)
    @Operation(operationId = "compareRevisions", summary = "What changed between two revisions")
    public RevisionDifference difference(
            @PathParam("id") UUID id,
            @QueryParam("from") @Parameter(description = "Default: the revision before `to`.") @Nullable Integer from,
            @QueryParam("to") @Parameter(description = "Default: the newest revision.") @Nullable Integer to,
            @QueryParam("limit") @Parameter(description = "The most changes listed per table. Default: 1000.") @Nullable
                    Integer limit) {
        InputErrors errors = new InputErrors();
        errors.checkRange("limit", limit, 0, MOST_CHANGES_LISTED);
        errors.throwIfAny();
        int newer = networks.revision(id, to).revision();
        return networks.difference(
                id,
                Objects.requireNonNullElse(from, Math.max(1, newer - 1)),
                newer,
                Objects.requireNonNullElse(limit, RevisionComparison.LISTED_BY_DEFAULT));
    }

    @POST
    @Path("{id}/archive")
    @RolesAllowed(Roles.PLANNER)
    @Operation(operationId = "archiveNetwork", summary = "Close a network to new revisions and runs")
    public StoredNetwork archive(@PathParam("id") UUID id) {
        return networks.setArchived(id, true);
    }

    @POST
    @Path("{id}/unarchive")
    @RolesAllowed(Roles.PLANNER)
    @Operation(operationId = "unarchiveNetwork", summary = "Bring an archived network back")
    public StoredNetwork unarchive(@PathParam("id") UUID id) {
        return networks.setArchived(id, false);
    }

    private static RestResponse<AcceptedNetwork> created(AcceptedNetwork accepted, String location) {
        return RestResponse.ResponseBuilder.create(RestResponse.Status.CREATED, accepted)
                .header(HttpHeaders.LOCATION, location)
                .build();
    }
}
