package org.hubplan.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import com.sun.net.httpserver.HttpServer;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.hubplan.runs.Planner;
import org.hubplan.testing.Hubplan;
import org.hubplan.testing.ServerProcess;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

/** A server as a company would set it up: with sign-in, and with a tile server of its own. */
@EnabledIf(Chromium.IS_AT_HAND)
class SharedServerIT {
    private static final String ADMIN = UUID.randomUUID().toString();
    private static final String CREDIT = "<b data-injected>Our survey</b>";

    private static HttpServer tiles;
    private static String tileHost;
    private static ServerProcess server;
    private static Chromium chromium;
    private static Planner api;

    @BeforeAll
    static void start() throws IOException {
        tiles = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        tiles.createContext("/", exchange -> {
            try (exchange) {
                exchange.getResponseHeaders().add("Content-Type", "image/png");
                exchange.sendResponseHeaders(200, 0);
                ImageIO.write(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB), "png", exchange.getResponseBody());
            }
        });
        tiles.start();
        tileHost = "http://127.0.0.1:" + tiles.getAddress().getPort();
        server = Hubplan.packaged()
                .with(Map.of(
                        "HUBPLAN_ADMIN_TOKEN", ADMIN,
                        "HUBPLAN_MAP_TILES", tileHost + "/{z}/{x}/{y}.png",
                        "HUBPLAN_MAP_CREDIT", CREDIT))
                .launch();
        chromium = new Chromium();
        server.awaitReady();
        api = new Planner(() -> server.api().header("Authorization", "Bearer " + ADMIN));
    }

    @AfterAll
    static void stop() {
        tiles.stop(0);
        server.close();
        chromium.close();
    }

    @Test
    void anAdminLetsAViewerInAndOutAgain() {
        String run = api.submit(api.store(Planner.TINY));
        api.awaitSuccess(run);
        try (Tab admin = chromium.open(server.url());
                Tab viewer = chromium.open(server.url())) {
            admin.page().navigate("/tokens");
            signIn(admin, "a wrong token");
            admin.shows("unknown, expired or revoked");
            admin.wasRefusedWith(400);
            signIn(admin, ADMIN);
            admin.field("Held by").fill("<i data-injected>Vera</i>");
            admin.button("Issue token").click();
            String secret = admin.find("#secret").textContent();

            viewer.page().navigate("/runs/" + run + "/alternatives?terminal=T3");
            signIn(viewer, secret);
            viewer.shows("Room left");
            viewer.awaitMap();
            assertThat(viewer.find("main")).not().containsText(Pattern.compile("Adopt|Pin|solve again"));
            assertThat(viewer.link("Tokens")).hasCount(0);

            admin.find("tr:has-text('Vera') button").click();
            admin.shows("Revoked");
            assertThat(admin.find("main")).not().containsText(secret);
            String holder = api.get("/audit?action=run.submitted").getString("items[0].actor");
            admin.page().navigate("/audit?actor=" + holder.replaceFirst("^token:", ""));
            admin.shows("Run submitted");
            admin.shows("token:");
            viewer.link("Runs").click();
            assertThat(viewer.find("h1")).hasText("Sign in");

            admin.button("Sign out").click();
            assertThat(admin.find("h1")).hasText("Sign in");
            admin.page().navigate("/");
            assertThat(admin.find("h1")).hasText("Sign in");
        }
    }

    @Test
    void tilesComeFromTheConfiguredServer() {
        String network = api.store("""
                {"terminals": [{"id": "T1", "lat": -16.8, "lon": 179.9, "demand": 1}],
                 "concentrators": [{"id": "C1", "lat": -16.7, "lon": -179.9, "capacity": 1}]}""");
        try (Tab tab = chromium.open(server.url())) {
            tab.allow(tileHost);
            Page page = tab.page();
            page.navigate("/networks/" + network);
            signIn(tab, ADMIN);
            tab.awaitMap();
            assertThat(tab.find(".leaflet-tile-loaded").first()).isAttached();
            tab.shows(CREDIT);
            // The sites are 24 km apart across the 180th meridian, not half a world.
            assertThat(tab.find(".leaflet-control-scale-line")).hasText(Pattern.compile("^\\d km$"));
        }
    }

    private static void signIn(Tab tab, String token) {
        tab.field("Token").fill(token);
        tab.button("Sign in").click();
    }
}
