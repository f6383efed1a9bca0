package org.cairn.runtime.control;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Stack;
import java.util.concurrent.Callable;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.commands.MapFlags;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cairn run}. */
@Component(service = Callable.class, scope = ServiceScope.PROTOTYPE, property = "cairn.command=run")
@Command(
        name = "run",
        description = "Keeps a container running, whose algorithms can be changed while it maps.",
        footer = "%nIt prints a link to its web console. Steer it there or with `cairn ctl`.")
public final class RunCommand implements Callable<Integer> {
    private static final int HIGHEST_PORT = 65_535;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    private volatile @Nullable Host host;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    private volatile @Nullable RosArguments ros;

    @Parameters(arity = "0..1", paramLabel = "INPUT", description = "A recording, or a live sensor's address.")
    private @Nullable String input;

    @Option(
            names = "--home",
            required = true,
            paramLabel = "DIR",
            description = "The folder that keeps the map, choices and bundles from one start to the next.")
    private Path home;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the outputs go at the end. Default: the home.")
    private @Nullable Path out;

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The loopback port of the HTTP API; 0 for any. Default: the home's last one, at first 8470.")
    private @Nullable Integer port;

    @Option(
            names = "--rate",
            paramLabel = "X",
            description = "Replays recordings at X times real speed; 0 for no limit. Default: 1.")
    private double rate = 1;

    @Option(names = "--shell", description = "Reads Gogo commands from standard input.")
    private boolean shell;

    @Option(
            names = "--hide-token",
            description = "Prints the console's address without its token, for output that is logged.")
    private boolean hideToken;

    @Mixin
    private MapFlags flags;

    @Option(
            names = "--ros-args",
            paramLabel = "ARG",
            parameterConsumer = UpToDashes.class,
            description = "For ros2:/, the arguments of ROS 2 up to -- or the end: -r, -p and --params-file.")
    private List<String> rosWords = new ArrayList<>();

    /** Takes the words that follow, though they look like flags. */
    public static final class UpToDashes implements CommandLine.IParameterConsumer {
        @Override
        public void consumeParameters(
                Stack<String> words, CommandLine.Model.ArgSpec option, CommandLine.Model.CommandSpec command) {
            List<String> taken = new ArrayList<>(option.<List<String>>getValue());
            while (!words.isEmpty()) {
                String word = words.pop();
                if (word.equals("--")) {
                    break;
                }
                taken.add(word);
            }
            option.setValue(taken);
        }
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (port != null && (port < 0 || port > HIGHEST_PORT)) {
            throw new InputException("--port " + port, "there is no such port", "Give a number up to 65535.");
        }
        Host server = host;
        RosArguments node = ros;
        if (server == null || node == null) {
            throw new IllegalStateException("the server's bundles are missing from this distribution");
        }
        String localize = flags.takeLocalize("ros2").orElse(null);
        Host.Request request = new Host.Request(
                new Home(home),
                input,
                out == null ? home : out,
                port,
                () -> flags.toSetup().clocked(rate),
                flags.startFile().orElse(null),
                shell,
                hideToken);
        return server.serve(node.apply(request, rosWords, localize));
    }
}
