package org.hubplan.product;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.function.UnaryOperator;

/** A file in the making, beside its target. It takes the target's name once whole, and otherwise leaves nothing. */
public final class AtomicFile implements AutoCloseable {
    private static final String PREFIX = ".hubplan-";
    private static final String SUFFIX = ".draft";
    private static final int BUFFER_BYTES = 1 << 16;

    private final Path target;
    private final Path path;
    private final Leftovers leftovers;
    private final OutputStream out;

    private AtomicFile(Path target, Path path) throws IOException {
        this.target = target;
        this.path = path;
        leftovers = new Leftovers(path, path);
        leftovers.sweepBeside(PREFIX + "*" + SUFFIX, UnaryOperator.identity());
        path.toFile().deleteOnExit();
        out = new BufferedOutputStream(Channels.newOutputStream(leftovers.channel()), BUFFER_BYTES) {
            @Override
            public void close() throws IOException {
                flush();
            }
        };
    }

    /** With the permissions of any new file. */
    public static AtomicFile of(Path target) throws IOException {
        return new AtomicFile(target, Files.createFile(target.resolveSibling(PREFIX + UUID.randomUUID() + SUFFIX)));
    }

    /** Readable by its owner alone, from the moment that it exists. */
    public static AtomicFile ofSecret(Path target) throws IOException {
        return new AtomicFile(
                target, Files.createTempFile(target.toAbsolutePath().getParent(), PREFIX, SUFFIX));
    }

    /** Buffered. Closing it only flushes it. */
    public OutputStream out() {
        return out;
    }

    /** Puts the content on disk, and then moves it into place. */
    public void publish(CopyOption... how) throws IOException {
        out.flush();
        leftovers.channel().force(true);
        Files.move(path, target, how);
    }

    @Override
    public void close() throws IOException {
        leftovers.close();
    }
}
