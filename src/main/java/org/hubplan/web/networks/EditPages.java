package org.hubplan.web.networks;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hubplan.access.Roles;
import org.hubplan.audit.Sha256;
import org.hubplan.formats.changes.NetworkEdit;
import org.hubplan.formats.json.ChangesJson;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.NetworkChanges;
import org.hubplan.model.Position;
import org.hubplan.networks.NetworkService;
import org.hubplan.web.map.MapPlaces;
import org.hubplan.web.map.MapSites;
import org.hubplan.web.page.Describe;
import org.hubplan.web.page.Fields;
import org.hubplan.web.page.Form;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.PageRoutes;
import org.hubplan.web.page.Visit;

/** Edits a network in a table and on the map. The draft stays in the browser until it is saved as a revision. */
@PageRoutes
@Path("/networks")
@RolesAllowed(Roles.PLANNER)
class EditPages {
    private static final Pattern PUT = Pattern.compile("(\\w+)\\.put\\[(\\d+)]\\.?(.*)");

    private final Visit visit;
    private final NetworkService networks;

    EditPages(Visit visit, NetworkService networks) {
        this.visit = visit;
        this.networks = networks;
    }

    @GET
    @Path("{id}/edit")
    public Response show(@PathParam("id") UUID id) {
        Network network = networks.load(networks.revisionForNewWork(id, null));
        return visit.page("networks/edit")
                .with("network", networks.get(id))
                .with("units", network.units())
                .with("resources", network.resources())
                .with(
                        "coordinates",
                        network.metric() == null ? "" : network.metric() == Metric.GEODESIC ? "lat lon" : "x y")
                .with("listsLinks", network.links() != null)
                .with("drawable", MapSites.canBeDrawn(network))
                .ok();
    }

    /** What the changes would do unasked is shown first, and then they are saved with {@code accepted}. */
    @POST
    @Path("{id}/edit")
    public Response save(@PathParam("id") UUID id) {
        Form form = visit.form();
        return form.submit(
                () -> {
                    try {
                        NetworkChanges changes = ChangesJson.read(
                                new ByteArrayInputStream(form.value("changes").getBytes(StandardCharsets.UTF_8)));
                        NetworkEdit.Edited edited = networks.preview(id, changes);
                        if (!edited.warnings().isEmpty() && !form.has("accepted", digest(edited.warnings()))) {
                            return unsaved(id, edited.warnings()).ok();
                        }
                        networks.addRevision(id, edited.network(), changes.baseRevision());
                        return Html.redirect("/networks/" + id + "/revisions");
                    } catch (InvalidInputException invalid) {
                        throw new InvalidInputException(
                                invalid.errors().stream().map(this::inRow).toList());
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                },
                () -> unsaved(id, List.of()));
    }

    @GET
    @Path("{id}/revisions/{revision}/rows")
    @Produces(MediaType.APPLICATION_JSON)
    public byte[] rows(@PathParam("id") UUID id, @PathParam("revision") int revision) throws IOException {
        return new EditRows(networks.load(id, revision), visit.fields()).json();
    }

    private Html unsaved(UUID id, List<InputError> warnings) {
        return visit.page("networks/unsaved")
                .with("newest", networks.get(id).revision())
                .with("warnings", warnings)
                .with("accepted", digest(warnings));
    }

    /** A place on the map, which may be in degrees where the sites are not, in the network's own coordinates. */
    @GET
    @Path("{id}/revisions/{revision}/position")
    @Produces(MediaType.APPLICATION_JSON)
    public Map<String, Double> position(@PathParam("id") UUID id, @PathParam("revision") int revision) {
        Network network = networks.load(id, revision);
        Fields fields = visit.fields();
        double x = Objects.requireNonNullElse(fields.number("x"), 0.0);
        double y = Objects.requireNonNullElse(fields.number("y"), 0.0);
        fields.throwIfAny();
        if (network.metric() == Metric.GEODESIC) {
            return Map.of("lat", y, "lon", x);
        }
        Position place = MapPlaces.inNetwork(network, x, y);
        return Map.of("x", place.x(), "y", place.y());
    }

    private static String digest(List<InputError> warnings) {
        return Sha256.of(warnings.toString());
    }

    /** The page numbers no rows, so a fault is told by the label that the page sent for its row. */
    private InputError inRow(InputError error) {
        Matcher put = PUT.matcher(String.valueOf(error.field()));
        if (!put.matches()) {
            return InputError.inField("", error.message());
        }
        String row = visit.form()
                .value(put.group(1))
                .lines()
                .skip(Long.parseLong(put.group(2)))
                .findFirst()
                .orElse("A row");
        String column = Describe.column(put.group(3));
        return InputError.inField("", row + (column.isEmpty() ? "" : ", " + column) + ": " + error.message());
    }
}
