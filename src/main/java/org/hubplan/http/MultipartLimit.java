package org.hubplan.http;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.apache.commons.io.input.ObservableInputStream;
import org.hubplan.product.MemoryBudget;
import org.jboss.resteasy.reactive.common.headers.HeaderUtil;
import org.jboss.resteasy.reactive.common.util.CaseInsensitiveMap;
import org.jboss.resteasy.reactive.server.core.multipart.MultipartParser;

/**
 * Bounds what of a multipart body is held in memory, which is all but its files: the text fields, and each part's headers.
 * Quarkus 3.33.2 bounds neither their sum nor a header (CVE-2026-16308). This runs Quarkus's own parser just ahead of
 * it, so that the two agree on where a part begins.
 */
final class MultipartLimit extends ObservableInputStream.Observer implements MultipartParser.PartHandler {
    static final int MOST_MEBIBYTES = 8;

    /** In the buffers of two parsers, which grow by doubling, and then as text. */
    private static final int HELD_PER_BYTE = 6;

    private final MemoryBudget.Share share;
    private final MultipartParser.ParseState parser;
    private boolean isInFile;
    private long besideFiles;
    private long drawn;

    private MultipartLimit(String boundary, MemoryBudget.Share share) {
        this.share = share;
        parser = MultipartParser.beginParse(this, boundary.getBytes(StandardCharsets.US_ASCII), "UTF-8");
    }

    static InputStream on(InputStream body, String contentType, MemoryBudget.Share share) {
        String boundary = HeaderUtil.extractQuotedValueFromHeader(contentType, "boundary");
        // Without a boundary Quarkus reads nothing.
        return boundary == null ? body : new ObservableInputStream(body, new MultipartLimit(boundary, share));
    }

    @Override
    public void data(byte[] bytes, int start, int length) throws IOException {
        besideFiles += length;
        parser.parse(ByteBuffer.wrap(bytes, start, length));
        if (besideFiles > MOST_MEBIBYTES << 20) {
            throw new Problem(
                    413,
                    "The form's text fields and headers have more than %d MiB together. Send a table as a file, with a file name."
                            .formatted(MOST_MEBIBYTES));
        }
        if (besideFiles > drawn) {
            share.draw((besideFiles - drawn) * HELD_PER_BYTE);
            drawn = besideFiles;
        }
    }

    @Override
    public void data(int oneByte) throws IOException {
        data(new byte[] {(byte) oneByte}, 0, 1);
    }

    @Override
    public void beginPart(CaseInsensitiveMap<String> headers) {
        String disposition = headers.getFirst("Content-Disposition");
        isInFile = disposition != null
                && disposition.startsWith("form-data")
                && HeaderUtil.extractQuotedValueFromHeaderWithEncoding(disposition, "filename") != null;
    }

    @Override
    public void data(ByteBuffer content) {
        besideFiles -= isInFile ? content.remaining() : 0;
        content.position(content.limit());
    }

    @Override
    public void endPart() {
        isInFile = false;
    }
}
