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
import java.util.Arrays;
import java.util.Objects;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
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

    /** How a sequence of JSON texts starts, which RFC 7464 has in UTF-8. Its separator would pass for binary. */
    private static final byte[] JSON_SEQUENCE = {0x1e, '{'};

    /** @param told counts only for a file that is not plainly Unicode, so that one choice serves a mixed set of files */
    public static TextFile of(InputFile file, @Nullable Charset told) throws IOException {
        if (Arrays.equals(file.head(2), JSON_SEQUENCE)) {
            return new TextFile(file, StandardCharsets.UTF_8, null);
        }
        String detected;
        try (InputStream in = file.open()) {
            detected =
                    file.size() == 0 ? "UTF-8" : Objects.requireNonNullElse(UniversalDetector.detectCharset(in), "?");
        }
        if (told != null && !detected.startsWith("UTF-")) {
            return new TextFile(file, told, null).checked();
        }
        if (detected.equals("?") || !Charset.isSupported(detected)) {
            throw unreadable(file, "is not text or a workbook, or its encoding cannot be told");
        }
        Charset charset = detected.equals("US-ASCII") ? StandardCharsets.UTF_8 : Charset.forName(detected);
        String guess = "is not Unicode, and was read as %s. If names look wrong, give the encoding with --charset";
        return new TextFile(
                        file,
                        charset,
                        charset.name().startsWith("UTF-")
                                ? null
                                : InputError.inFile(file.name(), null, null, guess.formatted(charset)))
                .checked();
    }

    private TextFile checked() throws IOException {
        String head = head();
        if (head.chars().filter(character -> character < '\t').count() > 2 + head.length() / 100) {
            throw unreadable(file, "is not text in " + charset + ", nor a workbook");
        }
        try (Reader in = new InputStreamReader(file.open(), charset.newDecoder())) {
            in.transferTo(Writer.nullWriter());
        } catch (CharacterCodingException broken) {
            throw unreadable(file, "holds bytes that are not " + charset);
        }
        return this;
    }

    private static InvalidInputException unreadable(InputFile file, String why) {
        return file.fault(
                null,
                why + ". Save it as UTF-8, or name its encoding with --charset, such as windows-1252 or UTF-16LE");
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
