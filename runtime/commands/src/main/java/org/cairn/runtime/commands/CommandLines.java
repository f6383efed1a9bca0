package org.cairn.runtime.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.mapper.Unknown;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses and runs a command line, and words what goes wrong. It needs no container. */
public final class CommandLines {
    static final int FAILURE = 1;
    static final int BAD_INPUT = 2;

    private static final int HELP_WIDTH = 110;

    private CommandLines() {}

    /**
     * Returns the exit code.
     *
     * @param commands what makes each picocli command, by its name
     */
    public static int execute(Map<String, Supplier<Object>> commands, String version, String... arguments) {
        List<String> words = new ArrayList<>(List.of(arguments));
        if (!words.isEmpty() && words.get(0).equals("help")) {
            words.remove(0);
            words.add("--help");
        }
        String first = words.isEmpty() ? "" : words.get(0);
        if (!first.isEmpty() && !first.startsWith("-") && !commands.containsKey(first)) {
            return failed(Unknown.name("command", first, commands.keySet()));
        }
        // No flag takes a date, and looking for their converters loads some eighty classes.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        CommandLine cairn = new CommandLine(root(version));
        // Building a command's model is a good part of start-up, so only help and completion build them all.
        commands.forEach((name, command) -> {
            if (name.equals(first) || first.equals(CompletionCommand.NAME) || !commands.containsKey(first)) {
                cairn.addSubcommand(name, withHelp(new CommandLine(command.get())));
            }
        });
        cairn.setUsageHelpWidth(HELP_WIDTH)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((e, unused) -> badUsage(e))
                .setExecutionExceptionHandler((e, command, parsed) -> failed(e));
        if (words.isEmpty()) {
            cairn.usage(System.err);
            return BAD_INPUT;
        }
        return cairn.execute(words.toArray(String[]::new));
    }

    private static CommandSpec root(String version) {
        // The standard mix-in would be read by reflection.
        CommandSpec root = CommandSpec.create()
                .name("cairn")
                .addOption(OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .description("Shows this help.")
                        .build())
                .addOption(OptionSpec.builder("-V", "--version")
                        .versionHelp(true)
                        .description("Prints the version.")
                        .build());
        root.version("Cairn " + version);
        root.usageMessage()
                .description("Maps buildings from 2D range scans.")
                .footer("%nTry `cairn demo`, or `cairn COMMAND --help`.");
        return root;
    }

    private static CommandLine withHelp(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        if (spec.findOption("--help") == null) {
            spec.addOption(OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .description("Shows this help.")
                    .build());
        }
        spec.usageMessage().sortOptions(false).sortSynopsis(false);
        command.getSubcommands().values().forEach(CommandLines::withHelp);
        return command;
    }

    private static int badUsage(ParameterException e) {
        if (e.getCause() instanceof InputException cause) {
            return failed(cause);
        }
        List<String> near = e instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
        String command = e.getCommandLine().getCommandSpec().qualifiedName();
        String guess = near.isEmpty() ? "" : " Did you mean " + String.join(" or ", near) + "?";
        System.err.println(command + ": " + e.getMessage() + "." + guess + " See `" + command + " --help`.");
        return BAD_INPUT;
    }

    private static int failed(Exception e) {
        boolean worded = e instanceof InputException || e instanceof IllegalStateException;
        System.err.println("cairn: " + (worded ? e.getMessage() : e));
        if (Boolean.getBoolean("cairn.debug")) {
            e.printStackTrace(System.err);
        }
        return e instanceof InputException ? BAD_INPUT : FAILURE;
    }
}
