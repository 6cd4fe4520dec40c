package org.hubplan.web.page;

import io.quarkus.runtime.Startup;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The optional background of geographic maps. Off by default: a tile server learns where the planner is looking. */
@Named
@Startup
@Singleton
public final class MapTiles {
    private static final Pattern TEMPLATE =
            Pattern.compile("(https?://(?:\\{s}\\.)?[A-Za-z0-9.-]+(?::\\d+)?)/(?=.*\\{z})(?=.*\\{x})(?=.*\\{-?y})\\S+");

    private final String address;
    private final String credit;
    private final String origin;

    MapTiles(
            @ConfigProperty(name = "hubplan.map-tiles") Optional<String> address,
            @ConfigProperty(name = "hubplan.map-credit") Optional<String> credit) {
        this.address = address.orElse("").strip();
        this.credit = credit.orElse("");
        Matcher parts = TEMPLATE.matcher(this.address);
        if (!this.address.isEmpty() && !parts.matches()) {
            throw new IllegalArgumentException(
                    "HUBPLAN_MAP_TILES must be an address such as https://tiles.example.com/{z}/{x}/{y}.png.");
        }
        origin = this.address.isEmpty() ? "" : parts.group(1).replace("{s}", "*");
    }

    /** Empty without tiles. */
    public String address() {
        return address;
    }

    public String credit() {
        return credit;
    }

    /** Leaflet cancels the loading of a tile by giving it an empty data address. */
    String imageSources() {
        return origin.isEmpty() ? "'self'" : "'self' data: " + origin;
    }
}
