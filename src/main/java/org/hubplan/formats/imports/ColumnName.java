package org.hubplan.formats.imports;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A heading without its letter case, accents and punctuation.
 *
 * @param key the words joined: "Opening cost (EUR)" gives "openingcost"
 * @param unit what stood in brackets or as the last word of "demand_mbps"; or empty
 */
record ColumnName(String key, List<String> words, String unit) {
    private static final int LONGEST = 200;
    private static final Pattern BRACKETS = Pattern.compile("(?<=.)[(\\[]([^)\\]]*)[)\\]]");
    private static final Pattern UNIT_WORD = Pattern.compile("[kmgt]?(bps|bits?)|k?m|miles|[km]w|kva|eur|usd|gbp|deg");
    private static final Pattern MARKS = Pattern.compile("\\p{M}");
    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu}|\\p{N})");

    static ColumnName of(String heading) {
        String text =
                Normalizer.normalize(heading.substring(0, Math.min(heading.length(), LONGEST)), Normalizer.Form.NFKD);
        Matcher brackets = BRACKETS.matcher(MARKS.matcher(text).replaceAll(""));
        String unit = brackets.find() ? brackets.group(1).strip() : "";
        List<String> words = WORD_BREAK
                .splitAsStream(brackets.replaceAll(" "))
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
        if (words.size() > 1 && UNIT_WORD.matcher(words.get(words.size() - 1)).matches()) {
            unit = words.get(words.size() - 1);
            words = words.subList(0, words.size() - 1);
        }
        return new ColumnName(String.join("", words), words, unit);
    }
}
