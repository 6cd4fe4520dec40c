package org.hubplan.formats.text;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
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

    /** What Czech, Polish and their neighbours look like when read as Western: "Pøerov", "Bia³ystok". */
    private static final Pattern CENTRAL_AS_WESTERN = Pattern.compile(
            "[šžŠŽŸ\\ufffd]|ì\\p{L}|[ptbkPTBK]ø[ei]|ø[íá]" + "|[Œœ][^uUi]|[³¹¯¥£¾¼]\\p{L}|\\p{L}¿|\\p{L}\\p{L}[³¹]");

    // The common characters of each two-byte code page, as bytes. Korean's are a part of Chinese's, so it is first.
    private static final List<Map.Entry<String, Pattern>> SHAPES = List.of(
            Map.entry("x-windows-949", words("[\\xb0-\\xc8][\\xa1-\\xfe]")),
            Map.entry("GB18030", words("[\\xa1-\\xa3\\xb0-\\xd7][\\xa1-\\xfe]")),
            Map.entry("windows-31j", words("[\\x81-\\x83\\x88-\\x98][\\x40-\\xfc]")),
            Map.entry("x-windows-950", words("[\\xa1-\\xc6][\\x40-\\x7e\\xa1-\\xfe]")),
            Map.entry("windows-1251", words("[\\xa5-\\xff]")));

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

    /** Latin scripts have an accent here and there; in the others at least every second byte lies outside ASCII. */
    private static boolean isLatin(byte[] sample) {
        String bytes = new String(sample, StandardCharsets.ISO_8859_1).replace(" ", "");
        long outside = bytes.chars().filter(value -> value >= 0x80).count();
        return outside < 4 || outside * 2 < bytes.length();
    }

    private static Charset latin(byte[] sample) {
        return CENTRAL_AS_WESTERN.matcher(new String(sample, WESTERN)).find() ? CENTRAL : WESTERN;
    }

    private static Charset detect(byte[] sample) {
        UniversalDetector detector = new UniversalDetector();
        // The detector withholds its verdict on a few words, however clear they are.
        for (int fed = 0; fed < LEAST_FOR_DETECTOR; fed += sample.length) {
            detector.handleData(sample);
        }
        detector.dataEnd();
        String bytes = new String(sample, StandardCharsets.ISO_8859_1);
        // It goes by the frequent letters of prose, which a handful of place names may lack.
        List<String> byShape = SHAPES.stream()
                .filter(shape -> shape.getValue().matcher(bytes).matches())
                .map(Map.Entry::getKey)
                .toList();
        // Nearly half of Big5's characters end in an ASCII byte, so text in it does not keep to the mainland's shape.
        Stream<String> detected = Stream.ofNullable(detector.getDetectedCharset())
                .filter(name -> !name.equals("BIG5") || !byShape.contains("GB18030"));
        return Stream.concat(detected, byShape.stream())
                .map(name -> WINDOWS_FORM.getOrDefault(name, name))
                .filter(Charset::isSupported)
                .map(Charset::forName)
                .filter(charset -> !charset.equals(WESTERN))
                .findFirst()
                .orElseGet(() -> latin(sample));
    }

    private static Pattern words(String character) {
        return Pattern.compile("(?:" + character + "|\\p{ASCII})*+");
    }
}
