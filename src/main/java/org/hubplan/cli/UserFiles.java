package org.hubplan.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.hubplan.formats.exports.Export;
import org.hubplan.formats.exports.ExportFormat;
import org.hubplan.formats.json.RulesJson;
import org.hubplan.formats.text.InputFile;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.product.AtomicFile;
import org.hubplan.product.Disks;
import org.hubplan.product.TemporaryFiles;
import org.jspecify.annotations.Nullable;

/** The files that a command reads and writes. A path of "-" is standard input or output. */
final class UserFiles {
    private UserFiles() {}

    static InputFile input(Path path) {
        try {
            if (Files.isDirectory(path)) {
                throw fault(path, "is a folder, not a file");
            }
            try (InputStream in = isStandard(path) ? System.in : Files.newInputStream(path)) {
                if (!isStandard(path) && Files.isRegularFile(path)) {
                    return InputFile.of(path.toString(), path);
                }
                // A pipe can be read only once, and an import reads its files several times.
                Path copy = TemporaryFiles.create(".input");
                copy.toFile().deleteOnExit();
                try (OutputStream out = Files.newOutputStream(copy)) {
                    in.transferTo(out);
                }
                return InputFile.of(isStandard(path) ? "standard input" : path.toString(), copy);
            }
        } catch (IOException unreadable) {
            if (Disks.isOutOfSpace(unreadable)) {
                throw new UncheckedIOException(unreadable);
            }
            throw fault(path, "cannot be read: " + reason(unreadable));
        }
    }

    /** The rules of the flags {@code --rules} and {@code --allow-unserved}. */
    static Rules rules(@Nullable Path path, boolean allowUnserved) throws IOException {
        Rules rules = path == null ? Rules.NONE : rulesIn(input(path));
        return allowUnserved ? rules.with(Rule.ALLOW_UNSERVED, true) : rules;
    }

    private static Rules rulesIn(InputFile file) throws IOException {
        try (InputStream in = file.open()) {
            return RulesJson.read(in);
        } catch (InvalidInputException invalid) {
            throw new InvalidInputException(invalid.errors().stream()
                    .map(error ->
                            new InputError(error.field(), file.name(), error.row(), error.column(), error.message()))
                    .toList());
        }
    }

    /** The format that was asked for, or else the one of the file's extension. */
    static ExportFormat format(Path path, @Nullable ExportFormat asked) {
        if (asked != null || isStandard(path)) {
            return asked != null ? asked : ExportFormat.JSON;
        }
        return ExportFormat.ofFileName(path.toString())
                .orElseThrow(() -> fault(
                        path,
                        "must end in .csv, .xlsx, .geojson, .kml, .gpkg, .json, .mps or .lp, which tells its format"));
    }

    /** Finds out before a long search that its result would have nowhere to go. */
    static void checkWritable(Path path) {
        Path folder = path.toAbsolutePath().getParent();
        if (isStandard(path)) {
            return;
        }
        if (folder == null || Files.isDirectory(path)) {
            throw fault(path, "is a folder, not a file");
        }
        if (!Files.isDirectory(folder)) {
            throw fault(path, "cannot be written: there is no folder " + folder);
        }
        if (!Files.isWritable(Files.exists(path) ? path : folder)) {
            throw fault(path, "cannot be written: permission denied");
        }
    }

    /** A file is replaced only once its successor is whole. */
    static void write(Path path, Export.Content content) {
        if (isStandard(path)) {
            print(content);
            return;
        }
        checkWritable(path);
        try {
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                writeInPlace(path, content);
                return;
            }
            try (AtomicFile draft = AtomicFile.of(Files.exists(path) ? path.toRealPath() : path)) {
                content.writeTo(draft.out());
                draft.publish(StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException failed) {
            throw new CommandFailure(path + " cannot be written: " + reason(failed));
        }
    }

    private static void writeInPlace(Path path, Export.Content content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(path))) {
            content.writeTo(out);
        }
    }

    /** A pipe or a file gets the very bytes, and a terminal none that would steer it. */
    static void print(Export.Content content) {
        try {
            if (Screen.isAttachedTo(Screen.OUTPUT)) {
                Screen.show(content, System.out);
            } else {
                content.writeTo(System.out);
            }
        } catch (IOException failed) {
            throw new CommandFailure("The output is incomplete: " + reason(failed));
        }
        if (System.out.checkError()) {
            throw new CommandFailure("The output is incomplete: standard output is closed or full.");
        }
    }

    static boolean isStandard(Path path) {
        return path.toString().equals("-");
    }

    private static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "there is no such file";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        return String.valueOf(
                failure instanceof FileSystemException system ? system.getReason() : failure.getMessage());
    }

    private static InvalidInputException fault(Path path, String message) {
        return new InvalidInputException(List.of(InputError.inFile(path.toString(), null, null, message)));
    }
}
