package org.cairn.runtime.control;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import org.cairn.runtime.commands.CommandLines;
import picocli.CommandLine;

/** What the launcher calls for {@code cairn ctl}, in place of starting a container. */
public final class CtlMain {
    private CtlMain() {}

    /** The first argument is {@code ctl}. Returns the exit code. */
    public static int execute(String[] arguments) {
        return CommandLines.execute(Map.of("ctl", () -> withVerb(List.of(arguments))), "", arguments);
    }

    /** Reading all the verbs is a third of a call's time, so where the arguments plainly name one, only that is read. */
    private static Object withVerb(List<String> arguments) {
        int at = arguments.size() > 1 && arguments.get(1).equals("--home") ? 3 : 1;
        List<Method> named =
                at < arguments.size() ? CommandLine.getCommandMethods(CtlCommand.class, arguments.get(at)) : List.of();
        return named.size() == 1 ? CtlCommand.withOnly(named.get(0)) : new CtlCommand();
    }
}
