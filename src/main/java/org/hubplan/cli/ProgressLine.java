package org.hubplan.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Locale;
import org.hubplan.model.result.Percent;
import org.jspecify.annotations.Nullable;

/** One line on standard error that is rewritten as a search goes on, and wiped when it ends. */
final class ProgressLine implements AutoCloseable {
    private static final double SECONDS_BETWEEN = 0.1;

    private final PrintWriter err;
    private final boolean shown;
    private double shownAt;
    private int width;

    /** @param wanted null to show it on a terminal only */
    ProgressLine(PrintWriter err, @Nullable Boolean wanted) {
        this.err = err;
        this.shown = wanted != null ? wanted : Screen.isAttachedTo(Screen.ERROR);
    }

    void show(double seconds, @Nullable BigDecimal cost, @Nullable BigDecimal bound) {
        if (!shown || (width > 0 && Math.abs(seconds - shownAt) < SECONDS_BETWEEN)) {
            return;
        }
        shownAt = seconds;
        String gap = cost == null || bound == null
                ? ""
                : "  gap " + ResultText.percent(Percent.of(cost.subtract(bound), cost), 3);
        show(String.format(Locale.ROOT, "%.1f s  ", seconds)
                + (cost == null ? "no plan yet" : "best " + ResultText.exact(cost))
                + (bound == null ? "" : "  bound " + ResultText.exact(bound))
                + gap);
    }

    void show(String text) {
        if (shown) {
            Screen.carriageReturn(err);
            err.print(text + " ".repeat(Math.max(0, width - text.length())));
            err.flush();
            width = text.length();
        }
    }

    @Override
    public void close() {
        if (width > 0) {
            // A few more, for the ^C that the terminal may have echoed.
            Screen.carriageReturn(err);
            err.print(" ".repeat(width + 4));
            Screen.carriageReturn(err);
            err.flush();
        }
    }
}
