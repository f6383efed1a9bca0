package org.cairn.runtime.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.Failures;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Setup;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** {@code cairn ctl}: each verb is one call of the HTTP API. Gogo offers the same verbs. */
@Component(service = Callable.class, scope = ServiceScope.PROTOTYPE, property = "cairn.command=ctl")
@Command(
        name = "ctl",
        description = "Steers a running container.",
        synopsisSubcommandLabel = "VERB",
        commandListHeading = "%nVerbs:%n",
        subcommands = LoopVerbs.class)
public final class CtlCommand implements Callable<Integer> {
    private final @Nullable Client ownContainer;

    @Spec
    private CommandSpec spec;

    @Mixin
    private HomeFlag flag = new HomeFlag();

    private static final class HomeFlag {
        @Option(names = "--home", paramLabel = "DIR", scope = ScopeType.INHERIT, description = "The container's home.")
        @Nullable
        Path home;
    }

    public CtlCommand() {
        ownContainer = null;
    }

    private CtlCommand(Client client) {
        ownContainer = client;
    }

    /** The command with just one of its verbs. */
    static CommandSpec withOnly(Method verb) {
        CtlCommand ctl = new CtlCommand();
        ctl.spec = CommandSpec.wrapWithoutInspection(ctl)
                .name("ctl")
                .addMixin("home", CommandSpec.forAnnotatedObject(ctl.flag));
        return ctl.spec.addSubcommand(null, new CommandLine(verb));
    }

    /** The names of the verbs. */
    public static Set<String> verbs() {
        return new CommandLine(new CtlCommand()).getSubcommands().keySet();
    }

    /** Runs a verb from inside a container, and prints its result or its refusal. */
    public static int execute(Client client, String... words) {
        return new CommandLine(new CtlCommand(client))
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((failure, line, parsed) -> {
                    line.getErr().println(failure.getMessage());
                    return CommandLine.ExitCode.USAGE;
                })
                .execute(words);
    }

    @Override
    public Integer call() {
        throw new InputException("ctl", "a verb is missing", "Choose from: " + String.join(", ", verbs()) + ".");
    }

    @Command(description = "Shows what the container is doing.")
    void status(@Option(names = "--json", description = "Prints the keys of report.json.") boolean json) {
        byte[] status = client().send("GET", "status", null);
        if (json) {
            spec.commandLine().getOut().println(new String(status, UTF_8).strip());
        } else {
            print(Readout.status(JsonObject.parse("status", status)));
        }
    }

    @Command(description = "Lists the container's plug-ins and their bundles.")
    void plugins() {
        print(Readout.plugins(client().call("GET", "plugins")));
    }

    @Command(description = "Swaps a role. For the role sensor, ID is the source that replaces the others.")
    void use(@Parameters(paramLabel = "ROLE") String role, @Parameters(paramLabel = "ID") String id) {
        if (Role.of(role) == Role.SENSOR) {
            tell("PUT", "sources", Map.of("source", absolute(id)));
        } else {
            tell("PUT", "roles/" + role, Map.of("plugin", id));
        }
    }

    @Command(description = "Tries a plug-in on the same scans without touching the map. `use` promotes it.")
    void shadow(
            @Parameters(arity = "0..1", paramLabel = "ROLE") @Nullable String role,
            @Parameters(arity = "0..1", paramLabel = "ID") @Nullable String id,
            @Option(names = "--end", description = "Ends the shadow.") boolean end) {
        if (end && role == null) {
            tell(client().call("DELETE", "shadow"));
        } else if (!end && role != null && id != null) {
            tell("PUT", "shadow", Map.of("role", role, "plugin", id));
        } else {
            throw new InputException("shadow", "these arguments do not fit", "Give ROLE and ID, or --end alone.");
        }
    }

    @Command(description = "Changes an option.")
    void set(@Parameters(paramLabel = "ID.OPTION=VALUE") String assignment) {
        new Setup().set(assignment).options().forEach((id, value) -> tell("POST", "options/" + Client.step(id), value));
    }

    @Command(description = "Installs a bundle, or another version of one.")
    void install(@Parameters(paramLabel = "JAR") Path jar) {
        byte[] content;
        try (InputStream in = Files.newInputStream(jar)) {
            content = in.readNBytes(Client.MAX_JAR_BYTES + 1);
        } catch (IOException e) {
            throw new InputException(jar.toString(), "cannot read it (" + Failures.reason(e) + ")", "Name a jar.");
        }
        if (content.length > Client.MAX_JAR_BYTES) {
            throw new InputException(jar.toString(), "it is over the limit of 64 MiB", "Make the bundle smaller.");
        }
        String path = "bundles?file=" + Client.step(String.valueOf(jar.getFileName()));
        tell(JsonObject.parse(path, client().send("POST", path, content)));
    }

    @Command(description = "Removes a bundle, by its symbolic name or by the id of a plug-in in it.")
    void uninstall(@Parameters(paramLabel = "BUNDLE") String bundle) {
        tell(client().call("DELETE", "bundles/" + Client.step(bundle)));
    }

    @Command(description = "Reads a further recording or live sensor beside the present ones.")
    void source(@Parameters(paramLabel = "INPUT") String input) {
        tell("POST", "sources", Map.of("source", absolute(input)));
    }

    @Command(description = "Switches between mapping and localising.")
    void mode(@Parameters(paramLabel = "map|localize") String mode) {
        tell("PUT", "mode", Map.of("mode", mode));
    }

    @Command(description = "Says roughly where in the map the robot is, in metres and radians.")
    void pose(
            @Parameters(paramLabel = "X") double x,
            @Parameters(paramLabel = "Y") double y,
            @Parameters(paramLabel = "THETA") double theta) {
        tell("PUT", "pose", poseObject(x, y, theta));
    }

    @Command(description = "Lists the swaps, changes of options, edits and recordings.")
    void history() {
        print(Readout.history(client().call("GET", "history")));
    }

    @Command(
            description =
                    "Takes back a step and the later ones, and maps the scans since then again. Naming a recording removes it.")
    void undo(
            @Parameters(
                            arity = "0..1",
                            paramLabel = "STEP",
                            description = "Default: the latest that is not a recording.")
                    @Nullable
                    Integer step) {
        tell(client().call("POST", step == null ? "undo" : "undo/" + step));
    }

    @Command(description = "Writes the map as it stands, without stopping.")
    void save(@Parameters(paramLabel = "DIR") Path folder) {
        tell("POST", "save", Map.of("folder", folder.toAbsolutePath().toString()));
    }

    @Command(description = "Finishes the map, writes the outputs and ends the container.")
    void stop(
            @Parameters(
                            arity = "0..1",
                            paramLabel = "DIR",
                            description = "Where the outputs go, if not to the usual place.")
                    @Nullable
                    Path folder)
            throws IOException {
        JsonObject answer = client().call(
                        "POST",
                        folder == null
                                ? "stop"
                                : "stop?folder="
                                        + Client.step(folder.toAbsolutePath().toString()));
        if (ownContainer == null) {
            Client.awaitExit(home());
        }
        tell(answer);
    }

    static Map<String, Double> poseObject(double x, double y, double theta) {
        return Map.of("x_m", x, "y_m", y, "theta_rad", theta);
    }

    Client client() {
        return ownContainer == null ? Client.of(home()) : ownContainer;
    }

    void tell(String method, String path, Map<String, ?> body) {
        tell(client().call(method, path, body));
    }

    void print(List<String> lines) {
        lines.forEach(line -> spec.commandLine().getOut().println(Readout.printable(line)));
    }

    private void tell(JsonObject answer) {
        print(List.of(answer.text("message")));
    }

    private Home home() {
        if (flag.home == null) {
            throw new InputException("ctl", "--home is missing", "Name the folder that `cairn run` was given.");
        }
        return new Home(flag.home);
    }

    /** The container has another working folder. */
    private static String absolute(String source) {
        File file = new File(source);
        return file.exists() ? file.getAbsolutePath() : source;
    }
}
