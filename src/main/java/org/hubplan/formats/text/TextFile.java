package org.hubplan.formats.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.hubplan.model.InputError;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * A file with its encoding.
 *
 * @param doubt a warning, where a code page was detected. A wrong one garbles names, and changes no plan
 */
public record TextFile(
        InputFile file, Charset charset, @Nullable InputError doubt) {
    private static final int HEAD = 4096;

    /**
     * A file that is valid UTF-8 is that: the detector takes a lone "ó" in it for Thai.
     *
     * @param told counts only for a file that is not Unicode, so that one choice serves a mixed set of files
     */
    public static TextFile of(InputFile file, @Nullable Charset told) throws IOException {
        if (isTextIn(file, StandardCharsets.UTF_8)) {
            return new TextFile(file, StandardCharsets.UTF_8, null);
        }
        String detected;
        try (InputStream in = file.open()) {
            detected = Objects.requireNonNullElse(UniversalDetector.detectCharset(in), "unknown");
        }
        boolean unicode = detected.startsWith("UTF-");
        Charset charset =
                told != null && !unicode ? told : Charset.isSupported(detected) ? Charset.forName(detected) : null;
        if (charset == null || !isTextIn(file, charset)) {
            throw file.fault(
                    null,
                    "is not text in %s, nor a workbook. Save it as UTF-8, or name its encoding with --charset, such as windows-1252 or UTF-16LE"
                            .formatted(charset == null ? "a known encoding" : charset));
        }
        String guess = "is not Unicode, and was read as %s. If names look wrong, give the encoding with --charset";
        return new TextFile(
                file,
                charset,
                unicode || told != null ? null : InputError.inFile(file.name(), null, null, guess.formatted(charset)));
    }

    private static boolean isTextIn(InputFile file, Charset charset) throws IOException {
        String head = new String(file.head(HEAD), charset);
        try (InputStream bytes = file.open();
                Reader in = new InputStreamReader(bytes, charset.newDecoder())) {
            in.transferTo(Writer.nullWriter());
            return head.chars().filter(character -> character < '\t').count() <= 2 + head.length() / 100;
        } catch (CharacterCodingException broken) {
            return false;
        }
    }

    /** The text, without a byte-order mark. */
    public Reader open() throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(file.open(), charset));
        in.mark(1);
        if (in.read() != '\ufeff') {
            in.reset();
        }
        return in;
    }

    /** The first few thousand characters. */
    public String head() throws IOException {
        return new String(file.head(HEAD), charset).replaceFirst("^\ufeff", "");
    }
}
