package org.hubplan.formats.cells;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hubplan.formats.text.TypedNumber;
import org.hubplan.model.Position;

/** Latitudes and longitudes as people write them: 48.137, 48,137°, 11.5 W or 48°08'13"N. */
public final class Degrees {
    private static final String NUMBER = "(\\d{1,3}(?:[.,]\\d+)?)";
    private static final Pattern FORM = Pattern.compile("([NSEW+-]?) ?" + NUMBER + " ?(?:°|DEG)? ?(?:(?<![\\d])"
            + NUMBER + " ?' ?(?:" + NUMBER + " ?(?:\"|'')?)?)? ?([NSEW]?)");

    private Degrees() {}

    /** NaN for anything else, and for a compass letter of the other axis. */
    public static double latitude(String text) {
        return parse(text, "[NS+-]?");
    }

    public static double longitude(String text) {
        return parse(text, "[EW+-]?");
    }

    private static double parse(String text, String sides) {
        TypedNumber number = TypedNumber.of(text);
        if (number.isNumber() && number.unit().isEmpty()) {
            // No angle reaches a thousand, so 48.137 cannot be a number with its thousands marked.
            boolean smallerWithComma = Math.abs(number.withComma()) < Math.abs(number.withPoint());
            return smallerWithComma ? number.withComma() : number.value();
        }
        Matcher form = FORM.matcher(TypedNumber.plain(text).toUpperCase(Locale.ROOT));
        if (!form.matches()) {
            return Double.NaN;
        }
        String side = form.group(1) + form.group(5);
        double minutes = part(form, 3);
        double seconds = part(form, 4);
        if (!side.matches(sides) || minutes >= 60 || seconds >= 60) {
            return Double.NaN;
        }
        double degrees = part(form, 2) + minutes / 60 + seconds / 3600;
        return side.matches("[SW-]") ? 0 - degrees : degrees;
    }

    /**
     * Whether points on a plane have the range and the decimals of longitudes and latitudes. A drawing's coordinates
     * start near its origin; a region of the globe lies well away from it along one axis at least.
     */
    public static boolean couldBe(List<? extends Position> points) {
        DoubleSummaryStatistics x = points.stream().mapToDouble(Position::x).summaryStatistics();
        DoubleSummaryStatistics y = points.stream().mapToDouble(Position::y).summaryStatistics();
        long whole = points.stream()
                .filter(point -> point.x() == Math.rint(point.x()) && point.y() == Math.rint(point.y()))
                .count();
        boolean worldwide = x.getMax() - x.getMin() > 200;
        return Math.max(reach(x), reach(y)) <= 180
                && Math.min(reach(x), reach(y)) <= 90
                && 2 * whole < points.size()
                && (worldwide || liesAway(x) || liesAway(y));
    }

    private static double reach(DoubleSummaryStatistics axis) {
        return Math.max(-axis.getMin(), axis.getMax());
    }

    private static boolean liesAway(DoubleSummaryStatistics axis) {
        return Math.max(axis.getMin(), -axis.getMax()) > Math.max(1, (axis.getMax() - axis.getMin()) / 2);
    }

    private static double part(Matcher form, int group) {
        return form.group(group) == null
                ? 0
                : Double.parseDouble(form.group(group).replace(',', '.'));
    }
}
