package org.hubplan.access;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The addresses of signing in. Each takes {@code ?next=}, the page to go on to. */
public final class SignInPaths {
    /** The sign-in page. */
    public static final String PAGE = "/sign-in";

    /** Starts sign-in at the OIDC provider, and is also the redirect URI to register there. */
    public static final String COMPANY = PAGE + "/company";

    private SignInPaths() {}

    /** Where to go after signing in: {@code next} if it is a page of this server, else the first page. */
    public static URI destination(@Nullable String next) {
        if (next == null || !next.startsWith("/") || next.startsWith("//") || next.startsWith(PAGE)) {
            return URI.create("/");
        }
        try {
            return URI.create(new URI(next).toASCIIString());
        } catch (URISyntaxException malformed) {
            return URI.create("/");
        }
    }

    static String pageLeadingTo(String next) {
        return PAGE + "?next=" + URLEncoder.encode(next, StandardCharsets.UTF_8);
    }
}
