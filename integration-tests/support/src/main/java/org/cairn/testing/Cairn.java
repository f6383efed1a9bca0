package org.cairn.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A distribution's {@code bin/cairn}, run as a user runs it.
 *
 * @param distribution the folder that holds {@code bin}
 * @param environment variables to add to this process's own
 */
public record Cairn(Path distribution, Map<String, String> environment) {

    /** The root of the checkout. */
    public static Path checkout() {
        return Path.of(System.getProperty("cairn.root", ".")).toAbsolutePath().normalize();
    }

    /** The distribution that this checkout built, on the Java runtime of the calling test. */
    public static Cairn built() {
        return at(checkout().resolve("distributions/app/target/cairn"));
    }

    /** A distribution elsewhere, on the Java runtime of the calling test. */
    public static Cairn at(Path distribution) {
        return new Cairn(distribution, Map.of("JAVA_HOME", System.getProperty("java.home")));
    }

    public Cairn withJavaOptions(String options) {
        return withVariable("CAIRN_JAVA_OPTS", options);
    }

    public Cairn withVariable(String name, String value) {
        Map<String, String> variables = new HashMap<>(environment);
        variables.put(name, value);
        return new Cairn(distribution, variables);
    }

    /** Runs a command to its end. Paths and numbers may be passed as they are. */
    public Outcome run(Object... arguments) {
        try (Running running = start(arguments)) {
            return running.await();
        }
    }

    /** Starts a command, which closing the result kills. */
    public Running start(Object... arguments) {
        List<String> command = new ArrayList<>();
        command.add(distribution.resolve("bin/cairn").toString());
        for (Object argument : arguments) {
            command.add(argument.toString());
        }
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().putAll(environment);
        return Running.start(builder);
    }
}
