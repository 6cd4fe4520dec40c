package org.hubplan.solver.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Lists and counts in sentences. */
public final class Words {
    private static final int MOST_NAMED = 5;

    private Words() {}

    /** "A, B and C", or the first few "and 12 more". Only those that are shown are described. */
    public static <T> String list(List<T> items, Function<T, String> describe) {
        int shown = items.size() > MOST_NAMED + 1 ? MOST_NAMED : items.size();
        List<String> words =
                new ArrayList<>(items.stream().limit(shown).map(describe).toList());
        if (shown < items.size()) {
            words.add(items.size() - shown + " more");
        }
        return all(words);
    }

    /** "A, B and C", however many. */
    public static String all(List<String> words) {
        int last = words.size() - 1;
        return last == 0 ? words.get(0) : String.join(", ", words.subList(0, last)) + " and " + words.get(last);
    }

    /** "1 terminal is" or "3 terminals are". */
    public static String count(List<?> items, String singular, String plural) {
        return count(items.size(), singular, plural);
    }

    public static String count(int count, String singular, String plural) {
        return count + " " + (count == 1 ? singular : plural);
    }

    /** A clause that starts with one of our own words, as a sentence. */
    public static String sentence(String clause) {
        return Character.toUpperCase(clause.charAt(0)) + clause.substring(1) + ".";
    }

    /** What it takes to remove one cause, for where no change has been shown to give a plan. */
    public static String need(String what) {
        return "Removing this cause takes %s. That alone may not give a plan.".formatted(what);
    }
}
