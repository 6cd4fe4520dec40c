package org.hubplan.formats.gis;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hubplan.formats.text.InputFile;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.InputError;
import org.jspecify.annotations.Nullable;

/** The attributes of a Shapefile: a dBASE table, whose rows are text of a fixed width. */
final class DbaseFile {
    private static final int BLOCK = 32;
    private static final int NAME_BYTES = 11;
    private static final int END_OF_FIELDS = 0x0D;
    private static final Charset WESTERN = Charset.forName("windows-1252");

    /** By the header's language driver. 0x57 is left out: it means whatever the writer's machine used. */
    private static final Map<Integer, String> CODE_PAGES = Map.ofEntries(
            Map.entry(0x01, "437"),
            Map.entry(0x02, "850"),
            Map.entry(0x03, "1252"),
            Map.entry(0x13, "932"),
            Map.entry(0x26, "866"),
            Map.entry(0x4D, "936"),
            Map.entry(0x4E, "949"),
            Map.entry(0x4F, "950"),
            Map.entry(0x64, "852"),
            Map.entry(0x65, "866"),
            Map.entry(0xC8, "1250"),
            Map.entry(0xC9, "1251"),
            Map.entry(0xCA, "1254"),
            Map.entry(0xCB, "1253"));

    private final InputFile file;
    private final long count;
    private final int headerBytes;
    private final int rowBytes;
    private final Charset charset;
    private final List<Column> columns = new ArrayList<>();

    private record Column(String name, char type, int start, int width) {}

    /** @param codePage the content of the .cpg, or empty */
    DbaseFile(InputFile file, @Nullable Charset chosen, String codePage, Consumer<InputError> warnings)
            throws IOException {
        this.file = file;
        ByteBuffer header = ByteBuffer.wrap(file.head(1 << 16)).order(ByteOrder.LITTLE_ENDIAN);
        if (header.limit() < BLOCK) {
            throw damaged();
        }
        count = Integer.toUnsignedLong(header.getInt(4));
        headerBytes = Short.toUnsignedInt(header.getShort(8));
        rowBytes = Short.toUnsignedInt(header.getShort(10));
        if (rowBytes == 0 || headerBytes + count * rowBytes > file.size()) {
            throw damaged();
        }
        Optional<Charset> stated = Optional.ofNullable(chosen)
                .or(() -> charsetOf(codePage))
                .or(() -> charsetOf(CODE_PAGES.getOrDefault(Byte.toUnsignedInt(header.get(29)), "")));
        charset = stated.isPresent() ? stated.get() : guessCharset(warnings);
        readColumns(header);
    }

    long count() {
        return count;
    }

    Charset charset() {
        return charset;
    }

    Rows rows() throws IOException {
        return new Rows();
    }

    private void readColumns(ByteBuffer header) {
        int start = 1;
        for (int at = BLOCK; at + BLOCK <= headerBytes && header.get(at) != END_OF_FIELDS; at += BLOCK) {
            int length = 0;
            while (length < NAME_BYTES && header.get(at + length) != 0) {
                length++;
            }
            String name = new String(header.array(), at, length, charset);
            boolean repeated = columns.stream().anyMatch(column -> column.name.equals(name));
            int width = Byte.toUnsignedInt(header.get(at + 16));
            columns.add(new Column(
                    repeated ? name + " " + (columns.size() + 1) : name,
                    (char) header.get(at + NAME_BYTES),
                    start,
                    width));
            start += width;
        }
        if (start > rowBytes) {
            throw damaged();
        }
    }

    private static Optional<Charset> charsetOf(String codePage) {
        String name = codePage.replaceFirst("(?i)^(ANSI|OEM|CP) ?", "")
                .replaceFirst("^8859-?", "ISO-8859-")
                .replace("65001", "UTF-8");
        return Stream.of("windows-" + name, "ms" + name, "cp" + name, name)
                .filter(known -> !name.isEmpty() && known.matches("\\p{Alnum}[\\w.:+-]*") && Charset.isSupported(known))
                .map(Charset::forName)
                .findFirst();
    }

    private Charset guessCharset(Consumer<InputError> warnings) throws IOException {
        try (Rows rows = new Rows()) {
            for (long row = 0; row < count; row++) {
                byte[] bytes = rows.bytes();
                try {
                    StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
                } catch (CharacterCodingException notUtf8) {
                    warnings.accept(InputError.inFile(
                            file.name(),
                            (int) row + 1,
                            null,
                            "names no encoding, and was read as windows-1252: %s. If that looks wrong, give --charset"
                                    .formatted(Texts.quote(new String(bytes, WESTERN)
                                            .replaceAll(" +", " ")
                                            .strip()))));
                    return WESTERN;
                }
            }
        }
        return StandardCharsets.UTF_8;
    }

    private RuntimeException damaged() {
        return file.fault(null, "has a .dbf that is damaged or cut short. Export the Shapefile again");
    }

    /** One pass over the rows. */
    final class Rows implements Closeable {
        private final InputStream in = new BufferedInputStream(file.open());

        private Rows() throws IOException {
            in.skipNBytes(headerBytes);
        }

        /** Null for a row that is marked as deleted. */
        @Nullable
        Map<String, Feature.Value> next() throws IOException {
            byte[] row = bytes();
            if (row[0] == '*') {
                return null;
            }
            Map<String, Feature.Value> values = new LinkedHashMap<>();
            for (Column column : columns) {
                String text = new String(row, column.start, column.width, charset).trim();
                boolean numeric = column.type == 'N' || column.type == 'F';
                // Stars fill a number that is missing.
                values.put(
                        column.name,
                        numeric ? Feature.Value.ofNumeral(text.startsWith("*") ? "" : text) : Feature.Value.of(text));
            }
            return values;
        }

        private byte[] bytes() throws IOException {
            return in.readNBytes(rowBytes);
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
