package org.hubplan.formats.headings;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hubplan.formats.cells.Unit;

/**
 * A heading without its letter case, accents and punctuation.
 *
 * @param text the heading in lower case, without accents
 * @param key the words joined: "Opening cost (EUR)" gives "openingcost"
 * @param stems the words as the {@link Vocabulary} knows them, with a last word that is a unit
 * @param unit what stood in brackets or as the last word of "demand_mbps"; or empty
 */
public record ColumnName(String text, String key, List<String> words, List<String> stems, String unit) {
    private static final int LONGEST = 200;
    private static final Pattern BRACKETS = Pattern.compile("(?<=.)[(\\[]([^)\\]]*)[)\\]]");
    private static final Pattern UNIT_WORD = Pattern.compile("[kmgt]?(bps|bits?)|k?m|miles|[km]w|kva|eur|usd|gbp|deg");
    private static final Pattern LAST_WORD = Pattern.compile("[ _.-](\\p{L}{2,}(/s)?)$");
    private static final Pattern MARKS = Pattern.compile("\\p{M}");
    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu}|\\p{N})");
    private static final Pattern FINER_BREAK =
            Pattern.compile(WORD_BREAK.pattern() + "|(?<=\\p{Lu})(?=\\p{N}|\\p{Lu}\\p{Ll}{2})|(?<=\\p{N})(?=\\p{L})");

    public static ColumnName of(String heading) {
        String text = MARKS.matcher(Normalizer.normalize(
                        heading.substring(0, Math.min(heading.length(), LONGEST)), Normalizer.Form.NFKD))
                .replaceAll("");
        Matcher brackets = BRACKETS.matcher(text);
        String unit = brackets.find() ? brackets.group(1).strip() : "";
        String bare = brackets.replaceAll(" ");
        List<String> words = split(bare, WORD_BREAK);
        Matcher last = LAST_WORD.matcher(bare);
        if (words.size() > 1 && UNIT_WORD.matcher(words.get(words.size() - 1)).matches()) {
            unit = words.get(words.size() - 1);
            words = words.subList(0, words.size() - 1);
        }
        // "capacity_min" is a minimum, not minutes.
        if (last.find() && Unit.of(last.group(1)).isPresent() && !last.group(1).equalsIgnoreCase("min")) {
            unit = last.group(1);
        }
        List<String> stems = split(bare, FINER_BREAK).stream()
                .flatMap(word -> Vocabulary.stemsOf(word).stream())
                .toList();
        return new ColumnName(text.toLowerCase(Locale.ROOT), String.join("", words), words, stems, unit);
    }

    private static List<String> split(String text, Pattern breaks) {
        return breaks.splitAsStream(text)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** This name, for numbers that were read in another unit than it says; empty changes nothing. */
    public ColumnName in(String otherUnit) {
        return otherUnit.isEmpty() ? this : new ColumnName(text, key, words, stems, otherUnit);
    }

    public boolean has(String stem) {
        return stems.contains(stem);
    }

    public boolean hasAny(Set<String> wanted) {
        return stems.stream().anyMatch(wanted::contains);
    }

    /** The stem that the others describe, as "id" in "demand_id"; or empty. */
    String last() {
        return stems.isEmpty() ? "" : stems.get(stems.size() - 1);
    }
}
