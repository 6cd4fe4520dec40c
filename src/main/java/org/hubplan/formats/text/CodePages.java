package org.hubplan.formats.text;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hubplan.model.InputError;
import org.mozilla.universalchardet.UniversalDetector;

/** Guesses the code page of text that is not Unicode. Nothing in such a file says which, so a guess always warns. */
final class CodePages {
    private static final int SAMPLE_BYTES = 16_384;
    private static final int LEAST_FOR_DETECTOR = 2048;
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Charset CENTRAL = Charset.forName("windows-1250");

    /** Windows writes its own superset of each standard encoding that the detector names. */
    private static final Map<String, String> WINDOWS_FORM = Map.of(
            "SHIFT_JIS", "windows-31j",
            "EUC-KR", "x-windows-949",
            "BIG5", "x-windows-950",
            "ISO-8859-7", "windows-1253",
            "ISO-8859-8", "windows-1255",
            "TIS620", "x-windows-874",
            "MACCYRILLIC", "windows-1251");

    private static final Pattern FOREIGN_WORD = Pattern.compile("[A-Za-z]{0,20}[^\\p{ASCII}][^\\p{Punct}\\s]{0,20}");
    private static final Pattern UNLIKELY_IN_LATIN =
            Pattern.compile("\\ufffd|[³¹¿¯¥£¾¼½](?=\\p{L})|(?<=\\p{L}\\p{L})[³¹¿¯¥£¾¼½]");

    private CodePages() {}

    static TextFile guess(InputFile file, int firstRow) throws IOException {
        byte[] sample = wordsOutsideAscii(file);
        Charset charset = isLatin(sample) ? latin(sample) : detect(sample);
        String word = FOREIGN_WORD
                .matcher(new String(sample, charset))
                .results()
                .map(MatchResult::group)
                .findFirst()
                .orElse("");
        String message = ("is not Unicode, and was read as %s, which gives %s. If that is wrong, name the encoding with"
                        + " --charset, or save the file as UTF-8")
                .formatted(charset, Texts.quote(word));
        return new TextFile(file, charset, 0, InputError.inFile(file.name(), firstRow, null, message));
    }

    /** Columns of numbers would drown the few words that tell one code page from another. */
    private static byte[] wordsOutsideAscii(InputFile file) throws IOException {
        ByteArrayOutputStream sample = new ByteArrayOutputStream();
        ByteArrayOutputStream word = new ByteArrayOutputStream();
        boolean outside = false;
        try (InputStream in = new BufferedInputStream(file.open())) {
            for (int next = 0; next >= 0 && sample.size() < SAMPLE_BYTES; ) {
                next = in.read();
                if (next >= '@' && word.size() < SAMPLE_BYTES) {
                    word.write(next);
                    outside |= next >= 0x80;
                    continue;
                }
                if (outside) {
                    word.writeTo(sample);
                    sample.write(' ');
                }
                word.reset();
                outside = false;
            }
        }
        return sample.toByteArray();
    }

    /** Latin scripts have an accent here and there; in the others whole words lie outside ASCII. */
    private static boolean isLatin(byte[] sample) {
        int outside = 0;
        int letters = 0;
        for (int index = 0; index < sample.length; index++) {
            if (sample[index] < 0 && index > 0 && sample[index - 1] != ' ' && index + 2 < sample.length) {
                outside += sample[index + 1] < 0 || sample[index - 1] < 0 ? 1 : 0;
            }
            letters += sample[index] != ' ' ? 1 : 0;
        }
        return outside * 4 <= letters;
    }

    private static Charset latin(byte[] sample) {
        return Stream.of(WESTERN, CENTRAL)
                .min(Comparator.comparingLong(charset -> UNLIKELY_IN_LATIN
                        .matcher(new String(sample, charset))
                        .results()
                        .count()))
                .orElse(WESTERN);
    }

    private static Charset detect(byte[] sample) {
        UniversalDetector detector = new UniversalDetector();
        // The detector withholds its verdict on a few words, however clear they are.
        for (int fed = 0; fed < LEAST_FOR_DETECTOR; fed += sample.length) {
            detector.handleData(sample);
        }
        detector.dataEnd();
        String detected = detector.getDetectedCharset();
        if (detected == null) {
            return latin(sample);
        }
        String name = WINDOWS_FORM.getOrDefault(detected, detected);
        return Charset.isSupported(name) ? Charset.forName(name) : WESTERN;
    }
}
