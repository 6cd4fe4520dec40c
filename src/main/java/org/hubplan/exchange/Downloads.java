package org.hubplan.exchange;

import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.UUID;
import org.hubplan.formats.exports.Export;
import org.jspecify.annotations.Nullable;

/** An export as an answer that a browser saves. */
public final class Downloads {

    /** Two such parts, a rank and a table fit into a file's name. */
    private static final int LONGEST_PART = 36;

    private Downloads() {}

    /**
     * The start of a download's name: the network, then the run or study.
     *
     * @param kind with the start of the id, it stands in for a missing name
     */
    public static String title(String network, String kind, @Nullable String name, UUID id) {
        boolean isNamed = name != null && name.codePoints().anyMatch(Character::isLetterOrDigit);
        return shortened(network) + " "
                + (isNamed
                        ? shortened(Objects.requireNonNull(name))
                        : kind + " " + id.toString().substring(0, 8));
    }

    /** Without its middle, since the runs of a study differ at the end of their names. */
    private static String shortened(String name) {
        int[] letters = name.codePoints().toArray();
        int half = LONGEST_PART / 2;
        return letters.length <= LONGEST_PART
                ? name
                : new String(letters, 0, half - 1) + " " + new String(letters, letters.length - half, half);
    }

    public static Response of(Export export) {
        return of(export.fileName(), export.format().mediaType(), export.content());
    }

    public static Response of(String fileName, String mediaType, Export.Content content) {
        StreamingOutput body = content::writeTo;
        // RFC 6266: a name in ASCII for old clients, and the true one for the others.
        String disposition = "attachment; filename=\"%s\"; filename*=UTF-8''%s"
                .formatted(fileName.replaceAll("[^\\w.-]", "_"), URLEncoder.encode(fileName, StandardCharsets.UTF_8));
        return Response.ok(body, mediaType)
                .header(HttpHeaders.CONTENT_DISPOSITION, disposition)
                .build();
    }
}
