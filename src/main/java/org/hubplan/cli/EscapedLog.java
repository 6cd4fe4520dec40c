package org.hubplan.cli;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.jboss.logmanager.ExtHandler;

/** The server's log reaches a {@link Screen} too, and the causes of failures in it quote users' ids. */
@Singleton
final class EscapedLog {

    void install(@Observes @Priority(0) StartupEvent start) {
        escapeAll(Logger.getLogger("").getHandlers());
    }

    private static void escapeAll(Handler[] handlers) {
        for (Handler handler : handlers) {
            Formatter plain = handler.getFormatter();
            if (plain != null) {
                handler.setFormatter(new Formatter() {
                    @Override
                    public String format(LogRecord entry) {
                        return Screen.escape(plain.format(entry));
                    }
                });
            }
            if (handler instanceof ExtHandler parent) {
                escapeAll(parent.getHandlers());
            }
        }
    }
}
