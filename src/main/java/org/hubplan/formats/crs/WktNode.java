package org.hubplan.formats.crs;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A keyword of well-known text with what stands in its brackets, as in {@code UNIT["Meter",1.0]}.
 *
 * @param values the quoted texts, numbers and bare words, in order
 */
record WktNode(String keyword, List<String> values, List<WktNode> children) {
    private static final int DEEPEST = 16;

    /** @throws IllegalArgumentException for anything but one whole node */
    static WktNode parse(String text) {
        Parser parser = new Parser(text);
        return parser.node(parser.word(), 0);
    }

    String name() {
        return values.isEmpty() ? "" : values.get(0);
    }

    /** @throws IllegalArgumentException where that value is no finite number */
    double number(int index) {
        double number = index < values.size() ? Double.parseDouble(values.get(index)) : Double.NaN;
        if (!Double.isFinite(number)) {
            throw new IllegalArgumentException(keyword + " lacks a number");
        }
        return number;
    }

    boolean is(String keywords) {
        return List.of(keywords.split(" ")).contains(keyword);
    }

    /** @param keywords parted by spaces, since the two versions of the format have their own */
    Optional<WktNode> child(String keywords) {
        return children.stream().filter(child -> child.is(keywords)).findFirst();
    }

    /** This node or the first below it, at any depth. */
    Optional<WktNode> find(String keywords) {
        return is(keywords)
                ? Optional.of(this)
                : children.stream()
                        .flatMap(child -> child.find(keywords).stream())
                        .findFirst();
    }

    private static final class Parser {
        private final String text;
        private int at;

        Parser(String text) {
            this.text = text;
        }

        WktNode node(String keyword, int depth) {
            if (depth > DEEPEST || !takes("[(")) {
                throw new IllegalArgumentException("no bracket after a keyword");
            }
            WktNode node = new WktNode(keyword.toUpperCase(Locale.ROOT), new ArrayList<>(), new ArrayList<>());
            do {
                if (takes("\"")) {
                    node.values.add(quoted());
                } else {
                    String word = word();
                    if (isAt("[(")) {
                        node.children.add(node(word, depth + 1));
                    } else {
                        node.values.add(word);
                    }
                }
            } while (takes(","));
            if (!takes("])")) {
                throw new IllegalArgumentException("a bracket is not closed");
            }
            return node;
        }

        String word() {
            int start = at;
            while (at < text.length() && "[](),\"".indexOf(text.charAt(at)) < 0) {
                at++;
            }
            return text.substring(start, at).strip();
        }

        private String quoted() {
            int end = text.indexOf('"', at);
            while (end >= 0 && text.startsWith("\"\"", end)) {
                end = text.indexOf('"', end + 2);
            }
            if (end < 0) {
                throw new IllegalArgumentException("a quotation is not closed");
            }
            String value = text.substring(at, end);
            at = end + 1;
            return value;
        }

        private boolean isAt(String characters) {
            while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
                at++;
            }
            return at < text.length() && characters.indexOf(text.charAt(at)) >= 0;
        }

        private boolean takes(String characters) {
            boolean found = isAt(characters);
            at += found ? 1 : 0;
            return found;
        }
    }
}
