package org.hubplan.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import picocli.CommandLine.Help;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Lists the flags of {@code solve} by task. They come from mixins that other commands share, in other groupings. */
final class SolveHelp implements IModelTransformer {
    private record Task(String heading, Pattern flags) {
        Task(String heading, String flags) {
            this(heading, Pattern.compile("--(" + flags + ")"));
        }
    }

    /** A flag that no other task names belongs to the first. */
    private static final List<Task> TASKS = List.of(
            new Task("Read the files", ""),
            new Task("Prepare the network", "candidates.*|opening-cost|split-above|nearest|(route|trench|drop).*"),
            new Task("Ask what if", "rules|allow-unserved|what-if|forecast-error|error-by"),
            new Task("Choose the alternatives", "alternatives|min-difference|differ-by|trade-off|within-percent"),
            new Task("Limit the search", "time-limit|work-limit|seed|threads"),
            new Task("Get the result", "json|dry-run|export.*|rank|(no-)?progress|help|version"),
            new Task(
                    "Experiment with greedy and the genetic algorithm",
                    "algorithm|alpha|encoding|crossover.*|.*mutation.*|population|generations|elites|penalty"
                            + "|fitness-scaling|restart-after"));

    @Override
    public CommandSpec transform(CommandSpec solve) {
        solve.usageMessage().sectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, SolveHelp::byTask);
        return solve;
    }

    private static String byTask(Help help) {
        List<String> sections = new ArrayList<>();
        for (Task task : TASKS) {
            List<OptionSpec> flags = help.commandSpec().options().stream()
                    .filter(flag -> task.equals(taskOf(flag)))
                    .toList();
            sections.add("%n%s:%n%s".formatted(task.heading(), help.optionListExcludingGroups(flags)));
        }
        return String.join("", sections);
    }

    private static Task taskOf(OptionSpec flag) {
        return TASKS.stream()
                .filter(task -> task.flags().matcher(flag.longestName()).matches())
                .findFirst()
                .orElse(TASKS.get(0));
    }
}
