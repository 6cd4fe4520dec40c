package org.hubplan.formats.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Text as people type it. */
public final class Texts {
    private static final int LONGEST_QUOTE = 60;

    private Texts() {}

    /** Removes differences that nobody can see: stray and no-break spaces, and accents stored apart from letters. */
    public static String clean(String text) {
        for (int index = 0; index < text.length(); index++) {
            if (text.charAt(index) >= 0x80) {
                String spaced = text.replace('\u00a0', ' ')
                        .replace('\u202f', ' ')
                        .replace("\ufeff", "")
                        .replace("\u200b", "");
                return Normalizer.normalize(spaced, Normalizer.Form.NFC).strip();
            }
        }
        return text.strip();
    }

    /** A user's text for a message: in quotes, short, and without characters that would steer a terminal. */
    public static String quote(String text) {
        boolean cut = text.codePointCount(0, text.length()) > LONGEST_QUOTE;
        String shown = cut ? text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "..." : text;
        return '"' + printable(shown) + '"';
    }

    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    /** A count with its thousands marked, the same in every locale. */
    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** The known word that this one is most likely a slip for. */
    public static Optional<String> closest(String word, Collection<String> known) {
        String typed = word.toLowerCase(Locale.ROOT);
        int tolerance = Math.min(2, typed.length() / 2);
        return known.stream()
                .filter(candidate -> Math.abs(candidate.length() - typed.length()) <= tolerance)
                .filter(candidate -> edits(typed, candidate.toLowerCase(Locale.ROOT)) <= tolerance)
                .min(Comparator.comparingInt(candidate -> edits(typed, candidate.toLowerCase(Locale.ROOT))));
    }

    /** Levenshtein distance. */
    private static int edits(String from, String to) {
        int[] row = new int[to.length() + 1];
        for (int column = 0; column < row.length; column++) {
            row[column] = column;
        }
        for (int line = 0; line < from.length(); line++) {
            int diagonal = row[0]++;
            for (int column = 1; column < row.length; column++) {
                int replace = diagonal + (from.charAt(line) == to.charAt(column - 1) ? 0 : 1);
                diagonal = row[column];
                row[column] = Math.min(replace, Math.min(row[column], row[column - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
