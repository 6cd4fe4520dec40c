package org.hubplan.cli;

import java.net.URI;
import java.net.URISyntaxException;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.InvalidInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which server a command talks to. The token is no flag, since other users of a machine can read those. */
final class ServerOptions {
    @Option(
            names = "--server",
            paramLabel = "URL",
            description = "Default: HUBPLAN_SERVER, or else http://127.0.0.1:8080. Where it has access control, put a"
                    + " token in HUBPLAN_TOKEN.")
    private @Nullable String url;

    Server connect() {
        String token = System.getenv().getOrDefault("HUBPLAN_TOKEN", "").strip();
        if (!token.matches("[!-~]*")) {
            throw new InvalidInputException("HUBPLAN_TOKEN", "holds a space or another character that no token has");
        }
        return new Server(address(), token);
    }

    private String address() {
        String fromEnvironment = System.getenv().getOrDefault("HUBPLAN_SERVER", "");
        String given = url != null ? url : fromEnvironment.isBlank() ? "http://127.0.0.1:8080" : fromEnvironment;
        String address = (given.contains("://") ? given : "http://" + given).replaceFirst("(/api/v1)?/*$", "");
        if (!isWebAddress(address)) {
            throw new InvalidInputException(
                    "--server", "must be an address such as http://127.0.0.1:8080, but is " + Texts.quote(given));
        }
        return address;
    }

    private static boolean isWebAddress(String address) {
        try {
            URI uri = new URI(address);
            return address.matches("(?i)https?://[^?#]+") && uri.getHost() != null && uri.getPort() <= 65_535;
        } catch (URISyntaxException malformed) {
            return false;
        }
    }
}
