package org.hubplan.database;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;

/** Writes all data to one zip file, as of one instant, while servers go on working. It needs no pg_dump. */
public final class Backup {
    private static final int BUFFER_BYTES = 1 << 16;

    private Backup() {}

    /**
     * The file appears only once it is whole and on disk, and only its owner can read it.
     *
     * @return how many rows it holds
     */
    public static long write(DatabaseAddress address, Path file) {
        try (Connection connection = address.connect()) {
            if (!Sql.hasTable(connection, Schema.HISTORY_TABLE)) {
                throw new DatabaseException("The database at " + address + " holds no Hubplan data.");
            }
            connection.setAutoCommit(false);
            Sql.execute(connection, "set transaction isolation level repeatable read, read only");
            Path partial = Files.createTempFile(file.toAbsolutePath().getParent(), "hubplan-", ".partial");
            try {
                long rows = writeTables(connection, partial);
                try (FileChannel written = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                    written.force(true);
                }
                Files.move(partial, file);
                return rows;
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (SQLException e) {
            throw new DatabaseException("Cannot read the database at " + address + ": " + e.getMessage(), e);
        } catch (IOException e) {
            throw new DatabaseException("Cannot write " + file + ": " + e, e);
        }
    }

    private static long writeTables(Connection connection, Path file) throws SQLException, IOException {
        BackupManifest manifest = BackupManifest.of(connection);
        CopyManager copy = connection.unwrap(PGConnection.class).getCopyAPI();
        long rows = 0;
        try (ZipOutputStream zip =
                new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file), BUFFER_BYTES))) {
            zip.setLevel(2);
            zip.putNextEntry(new ZipEntry(BackupManifest.ENTRY));
            zip.write(new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsBytes(manifest));
            OutputStream lines = new BufferedOutputStream(zip, BUFFER_BYTES);
            for (Map.Entry<String, String> table : manifest.tables().entrySet()) {
                zip.putNextEntry(new ZipEntry(BackupManifest.entryOf(table.getKey())));
                rows += copy.copyOut("copy %s (%s) to stdout".formatted(table.getKey(), table.getValue()), lines);
                lines.flush();
            }
        }
        return rows;
    }
}
