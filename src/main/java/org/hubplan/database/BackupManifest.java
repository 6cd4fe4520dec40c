package org.hubplan.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hubplan.product.Product;

/**
 * The first entry of a backup, which says what the others hold. Each of those is one table in the text format of
 * PostgreSQL's COPY, which every version of PostgreSQL reads.
 *
 * @param tables each table's columns, as an SQL list
 * @param sequences the last value of each sequence that has been used
 */
record BackupManifest(
        String productVersion, String schemaVersion, Map<String, String> tables, Map<String, String> sequences) {
    static final String ENTRY = "hubplan-backup.json";

    static BackupManifest of(Connection connection) throws SQLException {
        List<String> version = Sql.column(
                connection,
                "select version from " + Schema.HISTORY_TABLE + " where success order by installed_rank desc limit 1");
        Map<String, String> tables = pairs(connection, """
                select quote_ident(relname), string_agg(quote_ident(attname), ', ' order by attnum)
                from pg_class join pg_attribute on attrelid = pg_class.oid
                where relnamespace = (select oid from pg_namespace where nspname = current_schema())
                  and relkind = 'r' and attnum > 0 and not attisdropped and attgenerated = ''
                group by relname order by relname""");
        tables.remove(Schema.HISTORY_TABLE);
        Map<String, String> sequences = pairs(connection, """
                select quote_ident(sequencename), last_value from pg_sequences
                where schemaname = current_schema() and last_value is not null order by 1""");
        return new BackupManifest(Product.version(), version.get(0), tables, sequences);
    }

    static String entryOf(String table) {
        return "tables/" + table + ".tsv";
    }

    private static Map<String, String> pairs(Connection connection, String query) throws SQLException {
        Map<String, String> pairs = new LinkedHashMap<>();
        Sql.rows(connection, query).forEach(row -> pairs.put(row.get(0), row.get(1)));
        return pairs;
    }
}
