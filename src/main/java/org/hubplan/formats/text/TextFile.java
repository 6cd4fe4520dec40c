package org.hubplan.formats.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.Arrays;
import java.util.List;
import org.hubplan.model.InputError;
import org.jspecify.annotations.Nullable;

/**
 * A file with its encoding worked out.
 *
 * @param markLength the bytes of its byte-order mark
 * @param doubt a warning, where the encoding had to be guessed
 */
public record TextFile(
        InputFile file,
        Charset charset,
        int markLength,
        @Nullable InputError doubt) {
    // UTF-32LE's mark starts with UTF-16LE's, so it is tried first.
    private static final List<Charset> MARKED =
            List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);
    private static final int HEAD = 4096;

    /** @param told counts only for a file that is not Unicode, so that one choice serves a mixed set of files */
    public static TextFile of(InputFile file, @Nullable Charset told) throws IOException {
        byte[] head = file.head(HEAD);
        for (Charset charset : MARKED) {
            byte[] mark = "\ufeff".getBytes(charset);
            if (Arrays.equals(head, 0, Math.min(head.length, mark.length), mark, 0, mark.length)) {
                return new TextFile(file, charset, mark.length, null).checked();
            }
        }
        if (share(head, 0, 2, 0) > 0.4 != share(head, 1, 2, 0) > 0.4) {
            return new TextFile(file, share(head, 0, 2, 0) > 0.4 ? UTF_16BE : UTF_16LE, 0, null).checked();
        }
        if (isBinary(head)) {
            throw file.fault(
                    null,
                    "is not text or a workbook. Hubplan reads CSV, TSV, xlsx, GeoJSON, JSON and OR-Library files");
        }
        TextFile unicode = new TextFile(file, UTF_8, 0, null);
        Damage damage = unicode.damage();
        if (damage.broken == 0) {
            return unicode;
        }
        if (told != null) {
            return new TextFile(file, told, 0, null).checked();
        }
        // By chance, text in a two-byte code page holds some valid UTF-8, but always more that is not.
        return damage.whole >= damage.broken ? unicode.checked() : CodePages.guess(file, damage.firstRow);
    }

    public Reader open() throws IOException {
        InputStream in = file.open();
        in.skipNBytes(markLength);
        return new InputStreamReader(in, charset);
    }

    /** The first few thousand characters. */
    public String head() throws IOException {
        byte[] head = file.head(HEAD);
        return new String(head, markLength, head.length - markLength, charset);
    }

    private static double share(byte[] bytes, int first, int step, int value) {
        int count = 0;
        for (int index = first; index < bytes.length; index += step) {
            count += bytes[index] == value ? 1 : 0;
        }
        return count * (double) step / Math.max(1, bytes.length);
    }

    private static boolean isBinary(byte[] head) {
        int controls = 0;
        for (byte value : head) {
            controls += (value > 0 && value < '\t') || (value > '\r' && value < 0x1a) ? 1 : 0;
        }
        return controls > 2 + head.length / 100 || share(head, 0, 1, 0) > 0.5;
    }

    private TextFile checked() throws IOException {
        Damage damage = damage();
        if (damage.broken > 0) {
            throw file.fault(
                    damage.firstRow,
                    "holds bytes that are not %s, as when text in two encodings is joined. Retype that row, or save"
                                    .formatted(charset)
                            + " the file again as UTF-8");
        }
        return this;
    }

    private Damage damage() throws IOException {
        Damage damage = new Damage();
        int row = 1;
        char[] buffer = new char[1 << 16];
        try (InputStream in = file.open();
                Reader text = new InputStreamReader(in, Damage.markingDecoder(charset))) {
            for (int length = text.read(buffer); length >= 0; length = text.read(buffer)) {
                for (int index = 0; index < length; index++) {
                    if (buffer[index] == '\n') {
                        row++;
                    } else if (buffer[index] >= 0x80) {
                        damage.count(buffer[index], row);
                    }
                }
            }
        }
        return damage;
    }

    /** Counts the characters outside ASCII that decode, and those that do not. */
    private static final class Damage {
        // Not the usual U+FFFD, which valid files hold after an earlier mishap.
        private static final char MARK = '\uffff';

        long whole;
        long broken;
        int firstRow;

        static CharsetDecoder markingDecoder(Charset charset) {
            return charset.newDecoder()
                    .replaceWith(String.valueOf(MARK))
                    .onMalformedInput(CodingErrorAction.REPLACE)
                    .onUnmappableCharacter(CodingErrorAction.REPLACE);
        }

        void count(char character, int row) {
            if (character != MARK) {
                whole++;
            } else if (broken++ == 0) {
                firstRow = row;
            }
        }
    }
}
