package org.hubplan.access;

import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.jboss.logmanager.formatters.PatternFormatter;

/** All that the application logs while this is open, with stack traces. */
public final class CapturedLog extends Handler implements AutoCloseable {
    private final StringBuffer text = new StringBuffer();

    public CapturedLog() {
        setFormatter(new PatternFormatter("%s%e%n"));
        Logger.getLogger("").addHandler(this);
    }

    public String text() {
        return text.toString();
    }

    @Override
    public void publish(LogRecord entry) {
        text.append(getFormatter().format(entry));
    }

    @Override
    public void flush() {}

    @Override
    public void close() {
        Logger.getLogger("").removeHandler(this);
    }
}
