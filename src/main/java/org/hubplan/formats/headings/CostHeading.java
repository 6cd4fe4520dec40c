package org.hubplan.formats.headings;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hubplan.formats.cells.Unit;

/** What a heading says of a cost: what it measures, what it is paid for, and how likely it is the one to minimise. */
public final class CostHeading {
    /** What a link's cost can measure, the likeliest first. */
    public enum Measure {
        MONEY,
        DISTANCE,
        STRAIGHT_LINE,
        TIME,
        /** A toll, or the way from a site to the road. */
        PART_OF_THE_MONEY,
        /** The length of the line that a GIS drew for the link. */
        DRAWN_LINE,
        NONE
    }

    private static final Pattern PER = Pattern.compile("(?:/|(?<![a-z])(?:per|pro|par|por)(?![a-z]))[ _.-]*([a-z]+)");
    private static final Set<String> STRAIGHT =
            Vocabulary.set("straight euclidean euclid haversine geodesic air aerial crow direct linear");
    private static final Set<String> PART = Vocabulary.set("toll tolls entry exit penalty extra");
    private static final Set<String> ONCE = Vocabulary.set("fixed opening setup build capital capex investment");
    private static final Set<String> RUNNING = Vocabulary.set("running operating recurring maintenance");
    private static final Set<String> NOT_FOR_A_SITE = Vocabulary.set(
            "variable unit marginal closing close closure holding handling production processing inventory penalty"
                    + " shortage link connection assignment travel distance km price tariff living index");
    private static final Set<String> WHEN = Vocabulary.set("hour time date stock balance inventory status");
    private static final Set<String> PAID_ONCE_FOR = Vocabulary.set("link trip route lane connection pair");

    private CostHeading() {}

    public static Measure measure(ColumnName name) {
        if (Field.namesSomethingElse(name)) {
            return Measure.NONE;
        }
        if (isMoney(name)) {
            if (Vocabulary.DISTANCE.contains(per(name)) || Vocabulary.TIME.contains(per(name))) {
                return Measure.NONE;
            }
            // A site's fixed cost is often repeated beside each of its links.
            return name.hasAny(PART) || name.hasAny(ONCE) ? Measure.PART_OF_THE_MONEY : Measure.MONEY;
        }
        if (!per(name).isEmpty() || name.has("speed")) {
            return Measure.NONE;
        }
        if (name.hasAny(Vocabulary.DISTANCE) || Unit.isOfKind(name.unit(), "length")) {
            boolean drawn = name.has("shape") || name.has("geometry") || name.has("st");
            return drawn ? Measure.DRAWN_LINE : name.hasAny(STRAIGHT) ? Measure.STRAIGHT_LINE : Measure.DISTANCE;
        }
        return name.hasAny(Vocabulary.TIME) || Unit.isOfKind(name.unit(), "time") ? Measure.TIME : Measure.NONE;
    }

    /** Lower for the likelier cost of a link. */
    public static int rank(ColumnName name) {
        int plain = List.of("cost", "linkcost", "totalcost", "price", "distance", "dist", "length", "km")
                .indexOf(name.key());
        return plain == 0 ? 0 : 10 * measure(name).ordinal() + (plain > 0 ? 1 : name.has("total") ? 2 : 3);
    }

    /**
     * Whether another column could as well be the cost as the likeliest one. Money outranks all else, and a route's
     * length or time the lines and parts beside it; but distance and time are equals.
     *
     * @param part whether the likeliest is a total, and the other is not
     */
    public static boolean vies(ColumnName likeliest, ColumnName other, boolean part) {
        Measure first = measure(likeliest);
        Measure second = measure(other);
        boolean lengthAndTime = second == Measure.TIME && (first == Measure.DISTANCE || first == Measure.STRAIGHT_LINE);
        return lengthAndTime || (first == second && !part);
    }

    /** Whether a heading among concentrators names what is paid again in each period, and nothing that is paid once. */
    static boolean isRunningCost(ColumnName name) {
        return !Field.namesSomethingElse(name)
                && !isPerUnit(name)
                && !name.hasAny(ONCE)
                && (name.has("opex") || (isMoney(name) && name.hasAny(RUNNING)));
    }

    /** Whether the cost is a distance or a time, and so no money. */
    public static boolean isBare(ColumnName name) {
        return !isMoney(name) && measure(name) != Measure.NONE;
    }

    public static boolean isPerUnit(ColumnName name) {
        String per = per(name);
        return name.has("unit")
                || name.has("variable")
                || name.has("marginal")
                || !(per.isEmpty()
                        || Vocabulary.PERIOD.contains(per)
                        || PAID_ONCE_FOR.contains(per)
                        || Vocabulary.PLACE.contains(per)
                        || (Vocabulary.TERMINAL.contains(per) && !per.equals("demand"))
                        || Vocabulary.CONCENTRATOR.contains(per));
    }

    /** How well a heading among concentrators fits what is paid once for using a site. */
    static Field.Fit fitAsOpeningCost(ColumnName name) {
        if (Field.namesSomethingElse(name) || isPerUnit(name)) {
            return Field.Fit.NONE;
        }
        if (isMoney(name) && name.hasAny(ONCE)) {
            return Field.Fit.WORD;
        }
        if (isMoney(name)) {
            return name.hasAny(NOT_FOR_A_SITE) || name.hasAny(Vocabulary.CARRIAGE) ? Field.Fit.NONE : Field.Fit.HINT;
        }
        boolean when = name.hasAny(WHEN) || name.hasAny(Vocabulary.PERIOD);
        return (name.words().contains("opening") && !when) || name.key().matches("fixed(charges?)?|setup")
                ? Field.Fit.HINT
                : Field.Fit.NONE;
    }

    public static boolean isMoney(ColumnName name) {
        return name.hasAny(Vocabulary.MONEY)
                || name.hasAny(Vocabulary.CURRENCY)
                || name.unit().matches("(?i).*(\\p{Sc}|eur|usd|gbp).*");
    }

    /** The stem after "per" or a slash, or empty. */
    private static String per(ColumnName name) {
        int at = name.stems().indexOf("per");
        if (at >= 0) {
            return at + 1 < name.stems().size() ? name.stems().get(at + 1) : "";
        }
        Matcher per = PER.matcher(name.text());
        return per.find() ? Vocabulary.stemsOf(per.group(1)).get(0) : "";
    }
}
