package org.hubplan.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hubplan.database.DatabaseException;
import org.hubplan.model.InvalidInputException;
import org.hubplan.product.Disks;
import org.hubplan.product.Product;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The root command: the list of commands, and how their failures are shown. */
@Command(
        name = "hubplan",
        description = "Homes terminals on capacity-limited concentrators at least cost.",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = HubplanCommand.Version.class,
        usageHelpAutoWidth = true,
        sortOptions = false)
public final class HubplanCommand {
    private static final List<Class<?>> COMMANDS = List.of(
            ServeCommand.class,
            SolveCommand.class,
            SubmitCommand.class,
            ExportCommand.class,
            ConvertCommand.class,
            CheckCommand.class,
            VerifyCommand.class,
            GenerateCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            CommandLine.HelpCommand.class);

    private HubplanCommand() {}

    public static CommandLine commandLine() {
        return commandLine(COMMANDS);
    }

    /** Sets up only the command that is named, since all of them together would take a third of a short solve. */
    static int run(String... arguments) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> arguments.length > 0
                        && command.getSimpleName().equalsIgnoreCase(arguments[0] + "Command")
                        && !command.equals(CommandLine.HelpCommand.class))
                .toList();
        return commandLine(named.isEmpty() ? COMMANDS : named).execute(arguments);
    }

    private static CommandLine commandLine(List<Class<?>> commands) {
        CommandLine root = new CommandLine(new HubplanCommand());
        commands.forEach(command -> root.addSubcommand(new CommandLine(command)));
        return root.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
                .setOut(new Screen(System.out))
                .setErr(new Screen(System.err))
                .setParameterExceptionHandler(HubplanCommand::explainUsage)
                .setExecutionExceptionHandler(HubplanCommand::explainFailure);
    }

    private static int explainUsage(ParameterException fault, String[] arguments) {
        CommandLine command = fault.getCommandLine();
        PrintWriter err = command.getErr();
        if (arguments.length == 0) {
            command.usage(err);
        } else {
            err.println(fault.getMessage());
            UnmatchedArgumentException.printSuggestions(fault, err);
            err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return ExitCode.USAGE;
    }

    private static int explainFailure(Exception failure, CommandLine command, ParseResult parsed) throws Exception {
        if (Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                        .anyMatch(Disks::isOutOfSpace)
                && !(failure instanceof DatabaseException || failure instanceof CommandFailure)) {
            command.getErr()
                    .println("A disk is full. Make room, or move temporary files with JAVA_OPTS=-Djava.io.tmpdir=DIR.");
            return ExitCode.SOFTWARE;
        }
        if (!(failure instanceof InvalidInputException
                || failure instanceof DatabaseException
                || failure instanceof CommandFailure)) {
            throw failure;
        }
        command.getErr().println(failure.getMessage());
        return failure instanceof InvalidInputException ? ExitCode.USAGE : ExitCode.SOFTWARE;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"hubplan " + Product.version()};
        }
    }
}
