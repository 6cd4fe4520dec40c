package org.hubplan.formats.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Content that can be read more than once, under the name by which its user knows it. */
public final class InputFile {
    private final String name;
    private final @Nullable Path path;
    private final byte[] content;

    private InputFile(String name, @Nullable Path path, byte[] content) {
        this.name = Texts.printable(name);
        this.path = path;
        this.content = content;
    }

    public static InputFile of(String name, Path path) {
        return new InputFile(name, path, new byte[0]);
    }

    public static InputFile of(String name, byte[] content) {
        return new InputFile(name, null, content);
    }

    public String name() {
        return name;
    }

    /** The name without folders and extension. */
    public String stem() {
        return Texts.clean(name.replaceFirst("^.*[/\\\\]", "").replaceFirst("\\.[^.]*$", ""));
    }

    /** Null where the content is in memory. */
    public @Nullable Path path() {
        return path;
    }

    public long size() throws IOException {
        return path == null ? content.length : Files.size(path);
    }

    public InputStream open() throws IOException {
        return path == null ? new ByteArrayInputStream(content) : Files.newInputStream(path);
    }

    public byte[] head(int length) throws IOException {
        try (InputStream in = open()) {
            return in.readNBytes(length);
        }
    }

    /** A fault that ends the reading of this file. */
    public InvalidInputException fault(@Nullable Integer row, String message) {
        return new InvalidInputException(List.of(InputError.inFile(name, row, null, message)));
    }
}
