package org.cairn.runtime.launcher;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The little that the launcher must know of a command line before the real parser is running. */
record Invocation(List<String> arguments) {
    private static final String HOME = "--home";

    /** Whether a long-lived container is asked for. */
    boolean isRun() {
        return !arguments.isEmpty() && arguments.get(0).equals("run") && !asksForHelp();
    }

    boolean isCtl() {
        return !arguments.isEmpty() && arguments.get(0).equals("ctl");
    }

    boolean asksForHelp() {
        return arguments.contains("--help") || arguments.contains("-h");
    }

    /** The home folder of a long-lived container. */
    Optional<Path> home() {
        for (int i = 1; isRun() && i < arguments.size(); i++) {
            String argument = arguments.get(i);
            if (argument.equals(HOME)
                    && i + 1 < arguments.size()
                    && !arguments.get(i + 1).startsWith("-")) {
                return Optional.of(Path.of(arguments.get(i + 1)).toAbsolutePath());
            }
            if (argument.startsWith(HOME + "=")) {
                return Optional.of(
                        Path.of(argument.substring(HOME.length() + 1)).toAbsolutePath());
            }
        }
        return Optional.empty();
    }
}
