package org.hubplan.http;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import org.hubplan.product.TemporaryFiles;

/** A request's whole body, in memory if it is short and else in a file that closing removes. */
record ReceivedBody(InputStream content, long size) {
    private static final int MOST_IN_MEMORY = 256 << 10;

    /** @throws Problem 413, once more than the limit has come */
    static ReceivedBody read(InputStream in, long limit) throws IOException {
        byte[] buffer = in.readNBytes(MOST_IN_MEMORY);
        if (buffer.length < MOST_IN_MEMORY && buffer.length <= limit) {
            return new ReceivedBody(new ByteArrayInputStream(buffer), buffer.length);
        }
        FileChannel file = FileChannel.open(
                TemporaryFiles.create(".body"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        try {
            OutputStream out = Channels.newOutputStream(file);
            long size = 0;
            for (int length = buffer.length; length > 0; length = in.readNBytes(buffer, 0, buffer.length)) {
                size += length;
                if (size > limit) {
                    throw new Problem(413, BodyLimits.refusal(limit));
                }
                out.write(buffer, 0, length);
            }
            return new ReceivedBody(Channels.newInputStream(file.position(0)), size);
        } catch (IOException | RuntimeException failure) {
            file.close();
            throw failure;
        }
    }
}
