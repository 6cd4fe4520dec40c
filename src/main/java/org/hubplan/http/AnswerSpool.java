package org.hubplan.http;

import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.output.DeferredFileOutputStream;
import org.hubplan.product.TemporaryFiles;
import org.jboss.logging.Logger;

/**
 * Holds an answer back until it is whole, on disk if it is long. So a failure still gets its own status, and a slow
 * client holds no memory. Only a huge answer is sent as it is made.
 */
final class AnswerSpool extends OutputStream {
    static final int MOST_HELD_BACK = 256 << 20;
    private static final int MOST_IN_MEMORY = 256 << 10;
    private static final int BUFFER_BYTES = 1 << 16;
    private static final Logger LOG = Logger.getLogger(AnswerSpool.class);

    private final OutputStream client;
    private final DeferredFileOutputStream held;
    private boolean isSending;

    private AnswerSpool(OutputStream client) throws IOException {
        this.client = client;
        held = DeferredFileOutputStream.builder()
                .setThreshold(MOST_IN_MEMORY)
                .setDirectory(TemporaryFiles.folder())
                .setPrefix("answer")
                .get();
    }

    /** @param whenMade runs once nothing more is asked of the content */
    static StreamingOutput around(
            StreamingOutput content, ContainerResponseContext answer, HttpServerResponse response, Runnable whenMade) {
        return client -> {
            AnswerSpool spool = new AnswerSpool(client);
            try {
                spool.make(content, whenMade);
                if (!spool.isSending) {
                    // With it, a client notices a break even through a proxy that speaks HTTP/1.0.
                    answer.getHeaders().putSingle(HttpHeaders.CONTENT_LENGTH, Long.toString(spool.held.getByteCount()));
                    spool.startSending();
                }
            } catch (IOException | RuntimeException | Error failure) {
                if (!spool.isSending) {
                    throw failure;
                }
                breakOff(response, failure);
            } finally {
                spool.discard();
            }
        };
    }

    /** For an answer that has begun, and so can no longer say that it has failed. */
    static void breakOff(HttpServerResponse response, Throwable failure) {
        if (Problems.isDisconnect(failure)) {
            LOG.debug("A client left before its answer was whole.", failure);
        } else {
            LOG.error("An answer failed half-way, so its connection was broken.", failure);
        }
        response.reset();
    }

    private void make(StreamingOutput content, Runnable whenMade) throws IOException {
        try {
            // A writer that fails may still flush and close its stream. Neither reaches the client.
            OutputStream buffered = new BufferedOutputStream(this, BUFFER_BYTES);
            content.write(buffered);
            buffered.flush();
        } finally {
            whenMade.run();
        }
    }

    @Override
    public void write(int oneByte) throws IOException {
        write(new byte[] {(byte) oneByte});
    }

    @Override
    public void write(byte[] bytes, int start, int length) throws IOException {
        if (!isSending && held.getByteCount() + length > MOST_HELD_BACK) {
            startSending();
        }
        (isSending ? client : held).write(bytes, start, length);
    }

    private void startSending() throws IOException {
        isSending = true;
        held.close();
        held.writeTo(client);
    }

    private void discard() throws IOException {
        Path file = held.getPath();
        try {
            held.close();
        } finally {
            if (file != null) {
                Files.deleteIfExists(file);
            }
        }
    }
}
