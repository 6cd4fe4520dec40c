package org.hubplan.formats.mip;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * A binary variable. Its name has the positions of its sites in the network, from 1, since ids may hold any text.
 *
 * @param terminal {@link Network#NONE} for an opening
 * @param site {@link Network#NONE} for a terminal left out
 * @param size {@link Network#NONE} unless it opens a concentrator that has sizes
 */
public record Variable(Kind kind, int terminal, int site, int size) {
    private static final int NONE = Network.NONE;
    private static final Pattern NAME =
            Pattern.compile("(home|backup|open|unserved)_([1-9]\\d{0,8})(?:_([1-9]\\d{0,8}))?");

    /** What a value of 1 says. */
    public enum Kind {
        HOME,
        BACKUP,
        OPEN,
        UNSERVED
    }

    static Variable link(Kind kind, int terminal, int site) {
        return new Variable(kind, terminal, site, NONE);
    }

    static Variable open(int site, int size) {
        return new Variable(Kind.OPEN, NONE, site, size);
    }

    static Variable unserved(int terminal) {
        return new Variable(Kind.UNSERVED, terminal, NONE, NONE);
    }

    /** Null for any text that is not the name of a variable. */
    public static @Nullable Variable named(String name) {
        Matcher parts = NAME.matcher(name);
        if (!parts.matches()) {
            return null;
        }
        Kind kind = Kind.valueOf(parts.group(1).toUpperCase(Locale.ROOT));
        int first = Integer.parseInt(parts.group(2)) - 1;
        int second = parts.group(3) == null ? NONE : Integer.parseInt(parts.group(3)) - 1;
        return switch (kind) {
            case HOME, BACKUP -> second == NONE ? null : link(kind, first, second);
            case OPEN -> open(first, second);
            case UNSERVED -> second == NONE ? unserved(first) : null;
        };
    }

    /** The plan in which just these variables are 1. A concentrator that is open for nobody gets no size. */
    public static Plan toPlan(Scenario scenario, List<Variable> chosen) {
        int[] homes = new int[scenario.network().terminals().size()];
        int[] sizes = new int[scenario.network().concentrators().size()];
        Arrays.fill(homes, NONE);
        Arrays.fill(sizes, NONE);
        int[] backups = homes.clone();
        BitSet serving = new BitSet();
        chosen.stream().filter(Variable::isLink).forEach(link -> {
            (link.kind == Kind.HOME ? homes : backups)[link.terminal] = link.site;
            serving.set(link.site);
        });
        chosen.stream()
                .filter(each -> each.kind == Kind.OPEN && (serving.get(each.site) || scenario.isRequired(each.site)))
                .forEach(opening -> sizes[opening.site] = opening.size);
        return new Plan(homes).with(DecisionKind.BACKUP, backups).with(DecisionKind.SIZE, sizes);
    }

    public String name() {
        return name(kind.name().toLowerCase(Locale.ROOT), terminal, site, size);
    }

    static String name(String stem, int... indices) {
        StringBuilder name = new StringBuilder(stem);
        for (int index : indices) {
            if (index != NONE) {
                name.append('_').append(index + 1);
            }
        }
        return name.toString();
    }

    boolean isLink() {
        return kind == Kind.HOME || kind == Kind.BACKUP;
    }
}
