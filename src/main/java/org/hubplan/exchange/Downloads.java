package org.hubplan.exchange;

import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.BufferedOutputStream;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import org.hubplan.formats.exports.Export;

/** An export as an answer that a browser saves. */
public final class Downloads {
    private static final int BUFFER_BYTES = 1 << 16;

    private Downloads() {}

    public static Response of(Export export) {
        StreamingOutput body = out -> {
            OutputStream buffered = new BufferedOutputStream(out, BUFFER_BYTES);
            export.content().writeTo(buffered);
            buffered.flush();
        };
        // RFC 6266: a name in ASCII for old clients, and the true one for the others.
        String disposition = "attachment; filename=\"%s\"; filename*=UTF-8''%s"
                .formatted(
                        export.fileName().replaceAll("[^\\w.-]", "_"),
                        URLEncoder.encode(export.fileName(), StandardCharsets.UTF_8));
        return Response.ok(body, export.format().mediaType())
                .header(HttpHeaders.CONTENT_DISPOSITION, disposition)
                .build();
    }
}
