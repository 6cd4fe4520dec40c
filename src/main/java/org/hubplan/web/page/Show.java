package org.hubplan.web.page;

import io.quarkus.qute.TemplateExtension;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.hubplan.model.Limits;
import org.hubplan.model.Site;
import org.hubplan.model.result.Figure;
import org.jspecify.annotations.Nullable;

/** How values are worded on a page. Templates call these as {@code show:number(cost)}; null shows as a dash. */
@TemplateExtension(namespace = "show")
public final class Show {
    private static final String NOTHING = "–";
    private static final int MOST_DECIMALS_TO_TELL_APART = 3;
    private static final DateTimeFormatter MOMENT = DateTimeFormatter.ofPattern(
                    "d MMM uuuu, HH:mm 'UTC'", Locale.ENGLISH)
            .withZone(ZoneOffset.UTC);

    private Show() {}

    /** A fraction has two decimals, or as many more as three significant digits need. */
    public static String number(@Nullable Number value) {
        if (value == null) {
            return NOTHING;
        }
        BigDecimal decimal = new BigDecimal(value.toString());
        int fewest = decimal.stripTrailingZeros().scale() > 0 ? 2 : 0;
        return grouped(decimal, fewest, mostDecimals(decimal));
    }

    /** @param unit one of {@link UnitLabels}, which a missing value goes without */
    public static String amount(@Nullable Number value, String unit) {
        return value == null ? NOTHING : number(value) + unit;
    }

    /** As {@link #amount}, for a capacity. */
    public static String room(@Nullable Number value, String unit) {
        return value != null && value.doubleValue() >= Limits.AMOUNT ? capacity(value) : amount(value, unit);
    }

    /** A capacity, or a total of them. */
    public static String capacity(@Nullable Number value) {
        return value != null && value.doubleValue() >= Limits.AMOUNT ? "unlimited" : number(value);
    }

    /** With every decimal that it has. */
    public static String exact(@Nullable Number value) {
        return value == null ? NOTHING : grouped(new BigDecimal(value.toString()), 0, 20);
    }

    /** With just this many decimals, so that a column lines up. */
    public static String fixed(@Nullable Number value, int decimals) {
        return value == null ? NOTHING : grouped(new BigDecimal(value.toString()), decimals, decimals);
    }

    /** The decimals for a column of these costs: those that {@link #number} gives, and more only to tell two apart. */
    public static int decimalsOf(List<BigDecimal> costs) {
        int decimals = costs.stream()
                .mapToInt(cost -> cost.stripTrailingZeros().scale() > 0 ? mostDecimals(cost) : 0)
                .max()
                .orElse(0);
        while (decimals < MOST_DECIMALS_TO_TELL_APART
                && distinct(costs, decimals) < distinct(costs, MOST_DECIMALS_TO_TELL_APART)) {
            decimals++;
        }
        return decimals;
    }

    private static long distinct(List<BigDecimal> costs, int decimals) {
        return costs.stream()
                .map(cost -> cost.setScale(decimals, RoundingMode.HALF_UP))
                .distinct()
                .count();
    }

    private static int mostDecimals(BigDecimal value) {
        return Math.max(2, Math.min(9, 3 - value.precision() + value.scale()));
    }

    public static String signed(@Nullable Number value) {
        return sign(value) + number(value);
    }

    public static String percent(@Nullable Number value) {
        if (value == null) {
            return NOTHING;
        }
        double size = Math.abs(value.doubleValue());
        if (size > 0 && size < 0.005) {
            return "<0.01%";
        }
        return grouped(new BigDecimal(value.toString()), 0, size < 10 ? 2 : 1) + "%";
    }

    /** Without its sign, where the words beside it say which way it goes. */
    public static String percentSize(@Nullable Double value) {
        return percent(value == null ? null : Math.abs(value));
    }

    /** "A, B and C". */
    public static String listed(List<String> items) {
        int last = items.size() - 1;
        return last == 0 ? items.get(0) : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** Such as "1 terminal" and "1,200 terminals". */
    public static String count(Number count, String noun) {
        return number(count) + " " + noun + (count.longValue() == 1 ? "" : "s");
    }

    public static String seconds(@Nullable Number value) {
        if (value == null) {
            return NOTHING;
        }
        double seconds = value.doubleValue();
        if (seconds < 120) {
            return grouped(BigDecimal.valueOf(seconds), 0, seconds < 1 ? 3 : 1) + " s";
        }
        return seconds < 7200
                ? grouped(BigDecimal.valueOf(seconds / 60), 0, 1) + " min"
                : grouped(BigDecimal.valueOf(seconds / 3600), 0, 1) + " h";
    }

    /** In UTC. A script rewrites it in the browser's zone. */
    public static String moment(Instant time) {
        return MOMENT.format(time);
    }

    /** "rank 3", or for a notable plan "the plan with the fewest moves". */
    public static String plan(int rank) {
        return Figure.nameOfRank(rank);
    }

    /** The same at the start of a sentence. */
    public static String planTitle(int rank) {
        return capitalised(plan(rank));
    }

    /** Short enough for a row or a menu: "Rank 3" or "Fewest moves". */
    public static String planLabel(int rank) {
        Figure figure = Figure.ofNotableRank(rank);
        return figure == null ? planTitle(rank) : capitalised(figure.superlative());
    }

    public static String figure(Figure figure) {
        return switch (figure) {
            case MOVES -> "Moves";
            case CONCENTRATORS_USED -> "Sites used";
            case PEAK_UTILISATION_PERCENT -> "Peak load";
            case LONGEST_LINK -> "Longest link";
            case UNSERVED_DEMAND -> "Unserved demand";
        };
    }

    public static String site(Site site) {
        return Objects.requireNonNullElse(site.name(), site.id());
    }

    /** A name of the API, such as {@code openingCost} or {@code time-limit}, as words. */
    public static String words(Object name) {
        return capitalised(
                name.toString().replaceAll("(?<=[a-z])(?=[A-Z])|[-.]", " ").toLowerCase(Locale.ROOT));
    }

    public static String sentence(String message) {
        return capitalised(message) + (message.endsWith(".") || message.endsWith("?") ? "" : ".");
    }

    /** Enough of an id or a hash to tell it from others. */
    public static String brief(Object id) {
        String text = id.toString();
        return text.substring(0, Math.min(8, text.length()));
    }

    /** Text as a part of an address. */
    public static String encoded(String text) {
        return Address.encode(text);
    }

    /** The width of a bar in percent. */
    public static double share(@Nullable Number part, Number whole) {
        if (part == null || part.doubleValue() <= 0) {
            return 0;
        }
        return Math.round(Math.min(1, part.doubleValue() / whole.doubleValue()) * 1000) / 10.0;
    }

    private static String capitalised(String text) {
        return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }

    private static String sign(@Nullable Number value) {
        return value != null && value.doubleValue() > 0 ? "+" : "";
    }

    private static String grouped(BigDecimal value, int fewestDecimals, int mostDecimals) {
        DecimalFormat format = new DecimalFormat("#,##0", DecimalFormatSymbols.getInstance(Locale.ENGLISH));
        format.setMinimumFractionDigits(fewestDecimals);
        format.setMaximumFractionDigits(mostDecimals);
        format.setRoundingMode(RoundingMode.HALF_UP);
        format.setNegativePrefix("−");
        return format.format(value);
    }
}
