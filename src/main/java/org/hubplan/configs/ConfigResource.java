package org.hubplan.configs;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriBuilder;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.hubplan.access.Roles;
import org.hubplan.http.Bodies;
import org.hubplan.http.Page;
import org.hubplan.http.PageQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path(ConfigResource.PATH)
@Tag(name = "Configs")
@Produces(MediaType.APPLICATION_JSON)
public class ConfigResource {
    static final String PATH = "/api/v1/configs";

    private final ConfigService configs;

    ConfigResource(ConfigService configs) {
        this.configs = configs;
    }

    @POST
    @RolesAllowed(Roles.PLANNER)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(operationId = "createConfig", summary = "Store solver settings under a name")
    @APIResponseSchema(responseCode = "201", responseDescription = "Stored", value = StoredConfig.class)
    public RestResponse<StoredConfig> create(@Nullable ConfigRequest request) {
        StoredConfig config = configs.create(Bodies.required(request));
        String location =
                UriBuilder.fromPath(PATH).path("{name}").build(config.name()).toASCIIString();
        return RestResponse.ResponseBuilder.create(RestResponse.Status.CREATED, config)
                .header(HttpHeaders.LOCATION, location)
                .build();
    }

    @GET
    @RolesAllowed(Roles.VIEWER)
    @Operation(operationId = "listConfigs", summary = "The configs, in order of name")
    public Page<StoredConfig> list(
            @QueryParam("archived") @DefaultValue("false") @Parameter(description = "List the archived ones instead.")
                    boolean archived,
            @BeanParam PageQuery page) {
        return configs.list(archived, page);
    }

    @GET
    @Path("{name}")
    @RolesAllowed(Roles.VIEWER)
    @Operation(operationId = "getConfig", summary = "One config")
    public StoredConfig get(@PathParam("name") String name) {
        return configs.get(name);
    }

    @PUT
    @Path("{name}")
    @RolesAllowed(Roles.PLANNER)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(operationId = "replaceConfig", summary = "Replace a config's settings; earlier runs keep theirs")
    public StoredConfig replace(@PathParam("name") String name, @Nullable ConfigRequest request) {
        return configs.replace(name, Bodies.required(request));
    }

    @POST
    @Path("{name}/archive")
    @RolesAllowed(Roles.PLANNER)
    @Operation(operationId = "archiveConfig", summary = "Close a config to new runs")
    public StoredConfig archive(@PathParam("name") String name) {
        return configs.setArchived(name, true);
    }

    @POST
    @Path("{name}/unarchive")
    @RolesAllowed(Roles.PLANNER)
    @Operation(operationId = "unarchiveConfig", summary = "Bring an archived config back")
    public StoredConfig unarchive(@PathParam("name") String name) {
        return configs.setArchived(name, false);
    }
}
