package org.hubplan.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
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
        this.shown = wanted != null ? wanted : isTerminal();
    }

    /** The console is absent once standard output goes to a file, as it does with --json; Linux knows better. */
    private static boolean isTerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return System.console() != null;
        }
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
            err.print("\r" + text + " ".repeat(Math.max(0, width - text.length())));
            err.flush();
            width = text.length();
        }
    }

    @Override
    public void close() {
        if (width > 0) {
            // A few more, for the ^C that the terminal may have echoed.
            err.print("\r" + " ".repeat(width + 4) + "\r");
            err.flush();
        }
    }
}
