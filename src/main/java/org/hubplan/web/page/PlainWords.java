package org.hubplan.web.page;

import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hubplan.model.Rule;

/** Services and solvers speak in the API's names and ids, which programs need. This rewords them for a page. */
public final class PlainWords {
    private static final Pattern ID =
            Pattern.compile("(?<![\\w/-])(\\p{XDigit}{8})(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Pattern MOMENT = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)T(\\d\\d:\\d\\d)[:.\\d]*Z");
    private static final Pattern RULE_PATH = Pattern.compile("\\b(?:(?:run|study)\\.)?rules\\.([a-zA-Z]+)(\\[\\d+])*");
    private static final Pattern ROW = Pattern.compile(
            "\\b(terminal|concentrator|link|uplink|size|route|scenario|sweep)s\\[(\\d{1,9})](?:\\.([a-zA-Z]+))?");

    /** A name of one word, such as "closed", is a rule's only where the message says so. */
    private static final Pattern RULE_NAME =
            Pattern.compile("(?<=the rule )[a-z]+\\b|(?<![\"“'])\\b[a-z]+[A-Z][A-Za-z]+\\b");

    private static final Pattern DEMAND_FACTOR =
            Pattern.compile("the demand factor (of|from) (\\d+(?:\\.\\d+)?)(?: to (\\d+(?:\\.\\d+)?))?");
    private static final Pattern STEP = Pattern.compile("(demand x|[a-zA-Z]+) (\\d{1,15}(?:\\.\\d+)?)");

    private PlainWords() {}

    /** With rules as the form labels them, growth in percent, rows counted from 1, and ids as short as pages show them. */
    public static String message(String message) {
        String text = replaced(message, ID, id -> id.group(1));
        text = replaced(text, MOMENT, moment -> moment.group(1) + " " + moment.group(2) + " UTC");
        text = replaced(
                text,
                DEMAND_FACTOR,
                growth -> "the growth " + growth.group(1) + " " + growth(growth.group(2))
                        + (growth.group(3) == null ? "" : " to " + growth(growth.group(3))));
        text = replaced(text, RULE_PATH, path -> label(path.group(1)));
        text = replaced(
                text,
                ROW,
                row -> row.group(1) + " no. " + (Integer.parseInt(row.group(2)) + 1)
                        + (row.group(3) == null ? "" : ", " + Describe.column(row.group(3))));
        return replaced(text, RULE_NAME, name -> label(name.group()));
    }

    /** A study calls its steps "demand x 1.05" and "maxMoves 20". Any other scenario keeps its name. */
    static String scenario(String name) {
        Matcher step = STEP.matcher(name);
        if (!step.matches()) {
            return name;
        }
        String rule = step.group(1);
        if (rule.equals("demand x") || rule.equals(Rule.DEMAND_FACTOR.name())) {
            return growth(step.group(2)) + " growth";
        }
        String value = Show.exact(Double.valueOf(step.group(2))) + (rule.endsWith("Percent") ? "%" : "");
        return Rule.named(rule)
                .map(swept -> swept.label() + ": " + value)
                .orElse(
                        RULE_NAME.matcher(rule).matches()
                                ? Show.words(rule.replace("Percent", "")) + ": " + value
                                : name);
    }

    private static String label(String name) {
        return Rule.named(name).map(rule -> "“" + rule.label() + "”").orElse(name);
    }

    private static String growth(String demandFactor) {
        return Show.exact(Rule.growthPercent(Double.parseDouble(demandFactor))) + "%";
    }

    private static String replaced(String text, Pattern pattern, Function<MatchResult, String> words) {
        return pattern.matcher(text).replaceAll(match -> Matcher.quoteReplacement(words.apply(match)));
    }
}
