package org.hubplan.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Lines of text under their subjects, such as the flags of each command. As a file, the lines are indented. */
final class Promises {
    /** Starts a line that binds the user: a flag that must be given. */
    static final String DEMANDS = "demands ";

    private static final String INDENT = "  ";

    private final Map<String, Set<String>> bySubject = new TreeMap<>();

    static Promises read(Path file) throws IOException {
        Promises promises = new Promises();
        String subject = "";
        for (String line : Files.readAllLines(file)) {
            if (line.startsWith(INDENT)) {
                promises.add(subject, line.strip());
            } else {
                subject = line;
            }
        }
        return promises;
    }

    void add(String subject, String line) {
        bySubject.computeIfAbsent(subject, absent -> new TreeSet<>()).add(line);
    }

    void write(Path file) throws IOException {
        List<String> text = new ArrayList<>();
        bySubject.forEach((subject, lines) -> {
            text.add(subject);
            lines.forEach(line -> text.add(INDENT + line));
        });
        Files.write(file, text);
    }

    /** A later build may offer more, and demand less. */
    List<String> brokenBy(Promises later) {
        List<String> broken = new ArrayList<>();
        bySubject.forEach((subject, promised) -> {
            Set<String> offered = later.bySubject.get(subject);
            if (offered == null) {
                broken.add(subject + " is gone");
                return;
            }
            promised.stream()
                    .filter(line -> !line.startsWith(DEMANDS) && !offered.contains(line))
                    .forEach(line -> broken.add(subject + " lost: " + line));
            offered.stream()
                    .filter(line -> line.startsWith(DEMANDS) && !promised.contains(line))
                    .forEach(line -> broken.add(subject + " now " + line));
        });
        return broken;
    }
}
