package org.hubplan.database;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.hubplan.product.AtomicFile;
import org.hubplan.product.Disks;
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
            CopySession.prepare(connection);
            connection.setAutoCommit(false);
            Sql.execute(connection, "set transaction isolation level repeatable read, read only");
            try (AtomicFile draft = AtomicFile.ofSecret(file)) {
                long rows = writeTables(connection, draft.out());
                draft.publish();
                return rows;
            }
        } catch (SQLException e) {
            // The driver reports a failed write of ours as a failure of its own.
            if (e.getCause() instanceof IOException unwritten && Disks.isOutOfSpace(unwritten)) {
                throw new DatabaseException("Cannot write " + file + ": " + reason(unwritten) + ".", e);
            }
            throw new DatabaseException("Cannot read the database at " + address + ": " + e.getMessage(), e);
        } catch (IOException e) {
            throw new DatabaseException("Cannot write " + file + ": " + reason(e) + ".", e);
        }
    }

    private static String reason(IOException failure) {
        if (Disks.isOutOfSpace(failure)) {
            return "its disk is full";
        }
        if (failure instanceof NoSuchFileException) {
            return "there is no such folder";
        }
        return failure instanceof AccessDeniedException ? "permission denied" : failure.toString();
    }

    private static long writeTables(Connection connection, OutputStream file) throws SQLException, IOException {
        BackupManifest manifest = BackupManifest.of(connection);
        CopyManager copy = connection.unwrap(PGConnection.class).getCopyAPI();
        long rows = 0;
        try (ZipOutputStream zip = new ZipOutputStream(file)) {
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
