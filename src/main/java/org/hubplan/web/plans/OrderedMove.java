package org.hubplan.web.plans;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hubplan.model.Network;
import org.hubplan.model.waves.TimedMove;
import org.hubplan.web.map.Stage;
import org.hubplan.web.page.RuleWords;
import org.jspecify.annotations.Nullable;

/**
 * One step for the field team, with its sites by name. A move by way of a third site, or with an outage, is two.
 *
 * @param period null without periods
 * @param from null, like {@code to}, while the terminal is out of service
 */
public record OrderedMove(
        @Nullable String period,
        int wave,
        String terminal,
        @Nullable String from,
        @Nullable String to,
        boolean isDetour) {
    /** By wave. */
    public static List<OrderedMove> all(Stage stage) {
        return stage.moves().stream()
                .flatMap(move -> steps(move, stage))
                .sorted(Comparator.comparingInt(OrderedMove::wave))
                .toList();
    }

    private static Stream<OrderedMove> steps(TimedMove move, Stage stage) {
        Network network = stage.scenario().network();
        String terminal = RuleWords.terminal(network, move.terminal());
        String from = RuleWords.concentrator(network, move.from());
        String to = RuleWords.concentrator(network, move.to());
        if (move.via() == null && !move.outage()) {
            return Stream.of(new OrderedMove(stage.name(), move.wave(), terminal, from, to, false));
        }
        String between = move.via() == null ? null : RuleWords.concentrator(network, move.via());
        return Stream.of(
                new OrderedMove(stage.name(), move.leavingWave(), terminal, from, between, true),
                new OrderedMove(stage.name(), move.wave(), terminal, between, to, false));
    }
}
