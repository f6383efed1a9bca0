package org.cairn.runtime.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.ToIntFunction;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.mapper.Unknown;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs a command line. A command is any picocli {@link Callable} that is a service with the property {@value #NAME}. */
@Component(service = ToIntFunction.class, property = "cairn.main=true")
public final class Dispatcher implements ToIntFunction<String[]> {
    static final int FAILURE = 1;
    static final int BAD_INPUT = 2;

    private static final String NAME = "cairn.command";
    private static final int HELP_WIDTH = 110;

    private final BundleContext container;

    @Activate
    public Dispatcher(BundleContext container) {
        this.container = container;
    }

    @Override
    public int applyAsInt(String[] arguments) {
        try {
            return run(arguments);
        } catch (InputException e) {
            System.err.println("cairn: " + e.getMessage());
            return BAD_INPUT;
        }
    }

    private int run(String[] arguments) {
        Map<String, ServiceReference<?>> commands = commands();
        List<String> words = new ArrayList<>(List.of(arguments));
        if (!words.isEmpty() && words.get(0).equals("help")) {
            words.remove(0);
            words.add("--help");
        }
        String first = words.isEmpty() ? "" : words.get(0);
        if (!first.isEmpty() && !first.startsWith("-") && !commands.containsKey(first)) {
            throw Unknown.name("command", first, commands.keySet());
        }
        CommandLine cairn = new CommandLine(root());
        // Building a command's model is a good part of start-up, so only help and completion build them all.
        commands.forEach((name, service) -> {
            if (name.equals(first) || first.equals(CompletionCommand.NAME) || !commands.containsKey(first)) {
                cairn.addSubcommand(
                        name,
                        withHelp(new CommandLine(
                                container.getServiceObjects(service).getService())));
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

    private CommandSpec root() {
        CommandSpec root = CommandSpec.create().name("cairn").mixinStandardHelpOptions(true);
        root.version("Cairn " + container.getBundle().getVersion());
        root.usageMessage()
                .description("Maps buildings from 2D range scans.")
                .footer("%nTry `cairn demo`, or `cairn COMMAND --help`.");
        return root;
    }

    private Map<String, ServiceReference<?>> commands() {
        Map<String, ServiceReference<?>> commands = new TreeMap<>();
        try {
            ServiceReference<?>[] found = container.getServiceReferences(Callable.class.getName(), "(" + NAME + "=*)");
            for (ServiceReference<?> service : found == null ? new ServiceReference<?>[0] : found) {
                commands.put(String.valueOf(service.getProperty(NAME)), service);
            }
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException(e);
        }
        return commands;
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
        command.getSubcommands().values().forEach(Dispatcher::withHelp);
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
