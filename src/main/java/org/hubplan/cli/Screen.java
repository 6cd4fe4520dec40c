package org.hubplan.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hubplan.formats.exports.Export;

/**
 * All text that commands print goes through here. Ids and names come from other people's files, so a character that
 * would steer a terminal is shown as its JSON escape.
 */
final class Screen extends PrintWriter {
    static final int OUTPUT = 1;
    static final int ERROR = 2;

    /** Controls but tab and the ends of lines, and the marks that reverse the text after them. */
    private static final Pattern STEERING =
            Pattern.compile("[\\p{Cc}&&[^\\t\\n\\r]]|\\r(?!\\n)|[\\u202a-\\u202e\\u2066-\\u2069]");

    /** Writes UTF-8 whatever the locale, since the text carries JSON and the names of sites. */
    Screen(OutputStream stream) {
        super(new OutputStreamWriter(stream, StandardCharsets.UTF_8), true);
    }

    static String escape(String text) {
        return STEERING.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        "\\u%04x".formatted((int) found.group().charAt(0))));
    }

    /** For text that must keep to its line or its column. */
    static String escapeLine(String text) {
        return escape(text.replace("\n", "\\n").replace("\t", "\\t"));
    }

    /** Shows a file's content as text. */
    static void show(Export.Content content, OutputStream stream) throws IOException {
        Screen terminal = new Screen(stream);
        OutputStream lines = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                for (int index = offset; index < offset + length; index++) {
                    write(bytes[index]);
                }
            }

            /** Line by line, so that no character and no CR LF is cut in two. */
            @Override
            public synchronized void write(int next) {
                super.write(next);
                if (next == '\n') {
                    close();
                }
            }

            @Override
            public void close() {
                terminal.write(toString(StandardCharsets.UTF_8));
                reset();
            }
        };
        try (lines) {
            content.writeTo(lines);
        }
        terminal.flush();
    }

    /** Goes back to the start of the line, which no text can. */
    static void carriageReturn(PrintWriter out) {
        if (out instanceof Screen terminal) {
            terminal.writeUnescaped("\r");
        } else {
            out.print('\r');
        }
    }

    /** The console is absent once either of standard input and output is redirected; Linux knows better. */
    static boolean isAttachedTo(int descriptor) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString()
                    .matches("/dev/(pts/|tty).*");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return System.console() != null;
        }
    }

    @Override
    public void write(int character) {
        write(String.valueOf((char) character));
    }

    @Override
    public void write(char[] text, int offset, int length) {
        write(new String(text, offset, length));
    }

    @Override
    public void write(String text, int offset, int length) {
        writeUnescaped(escape(text.substring(offset, offset + length)));
    }

    private void writeUnescaped(String text) {
        super.write(text, 0, text.length());
    }
}
