package org.hubplan.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.hubplan.database.Backup;
import org.hubplan.database.Database;
import org.hubplan.model.InvalidInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "backup", description = "Writes all stored data to one file. The server may keep running.")
final class BackupCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The zip file to write. It must not exist yet.")
    private Path file;

    @Mixin
    private DataDirectoryOption dataDirectory;

    @Override
    public void run() {
        if (Files.exists(file)) {
            throw new InvalidInputException(file.toString(), "already exists; choose another name");
        }
        try (Database database = Database.visit(dataDirectory.path(), System.getenv())) {
            long rows = Backup.write(database.address(), file);
            spec.commandLine().getOut().printf("Wrote %d rows to %s.%n", rows, file);
        }
    }
}
