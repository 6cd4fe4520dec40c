package org.hubplan.web.editing;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;

/**
 * The steps taken by hand, as they stand in a page's address. {@code 7h2} homes the terminal with index 7 on the
 * concentrator with index 2, {@code 7b2} backs it up there, and {@code 7u} leaves it unserved. Dots part the steps.
 */
record HandMoves(List<Step> steps) {
    /** As many as an address holds. */
    static final int MOST = 200;

    private static final Pattern STEP = Pattern.compile("(\\d{1,9})(?:([hb])(\\d{1,9})|u)");

    record Step(int terminal, int concentrator, boolean isBackup) {
        @Override
        public String toString() {
            return terminal + (concentrator == Network.NONE ? "u" : (isBackup ? "b" : "h") + concentrator);
        }
    }

    static HandMoves parse(String text, Network network) {
        List<Step> steps = Pattern.compile("\\.")
                .splitAsStream(text)
                .filter(part -> !part.isEmpty())
                .map(part -> step(part, network))
                .toList();
        if (steps.size() > MOST) {
            throw new InvalidInputException(
                    "moves", "may be at most %d at a time. Keep the plan, and edit that further".formatted(MOST));
        }
        return new HandMoves(steps);
    }

    private static Step step(String text, Network network) {
        Matcher parts = STEP.matcher(text);
        if (parts.matches()) {
            Step step = new Step(
                    Integer.parseInt(parts.group(1)),
                    parts.group(3) == null ? Network.NONE : Integer.parseInt(parts.group(3)),
                    "b".equals(parts.group(2)));
            if (step.terminal() < network.terminals().size()
                    && step.concentrator() < network.concentrators().size()) {
                return step;
            }
        }
        throw new InvalidInputException("moves", "must be those that the page wrote into its address");
    }

    HandMoves and(Step step) {
        return new HandMoves(Stream.concat(steps.stream(), Stream.of(step)).toList());
    }

    HandMoves without(int terminal) {
        return new HandMoves(
                steps.stream().filter(step -> step.terminal() != terminal).toList());
    }

    /** Home and backup swap where one takes the other's place. A concentrator that is touched has no size yet. */
    Plan applyTo(Plan base) {
        int[] homes = base.toArray();
        int[] backups = IntStream.range(0, homes.length).map(base::backupOf).toArray();
        int[] sizes = base.choices(DecisionKind.SIZE);
        for (Step step : steps) {
            int terminal = step.terminal();
            int[] changed = step.isBackup() ? backups : homes;
            int[] other = step.isBackup() ? homes : backups;
            if (sizes != null) {
                IntStream.of(homes[terminal], backups[terminal], step.concentrator())
                        .filter(site -> site != Network.NONE)
                        .forEach(site -> sizes[site] = Network.NONE);
            }
            if (step.concentrator() == Network.NONE) {
                other[terminal] = Network.NONE;
            } else if (other[terminal] == step.concentrator()) {
                other[terminal] = changed[terminal];
            }
            changed[terminal] = step.concentrator();
        }
        return base.withFirstPeriod(base.with(DecisionKind.HOME, homes)
                .with(DecisionKind.BACKUP, backups)
                .with(DecisionKind.SIZE, sizes));
    }

    @Override
    public String toString() {
        return steps.stream().map(Step::toString).collect(Collectors.joining("."));
    }
}
