package org.cairn.runtime.shell;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.cairn.runtime.control.Client;
import org.cairn.runtime.control.CtlCommand;
import org.cairn.runtime.server.LiveContainer;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Offers each verb as {@code cairn:VERB}, and opens Gogo on the terminal if asked. No shell listens on any port. */
@Component(service = {})
public final class Shell {
    /** The verbs are published while the bundle is active; the framework withdraws them when it stops. */
    @Activate
    public Shell(BundleContext context, @Reference LiveContainer container, @Reference CommandProcessor gogo) {
        for (String verb : CtlCommand.verbs()) {
            Function command = (session, arguments) -> run(container.client(), verb, arguments);
            Map<String, String> names =
                    Map.of(CommandProcessor.COMMAND_SCOPE, "cairn", CommandProcessor.COMMAND_FUNCTION, verb);
            context.registerService(Function.class, command, FrameworkUtil.asDictionary(names));
        }
        if (container.wantsShell()) {
            Thread terminal = new Thread(() -> converse(gogo), "cairn-shell");
            terminal.setDaemon(true);
            terminal.start();
        }
    }

    /** Gogo prints what a command returns, and the verb has printed already. */
    private static @Nullable Object run(Client client, String verb, List<Object> arguments) {
        String[] words = Stream.concat(Stream.of(verb), arguments.stream().map(String::valueOf))
                .toArray(String[]::new);
        CtlCommand.execute(client, words);
        return null;
    }

    private static void converse(CommandProcessor gogo) {
        try (CommandSession session = gogo.createSession(
                new FileInputStream(FileDescriptor.in),
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err))) {
            session.execute("gosh --login --noshutdown");
        } catch (Exception e) {
            System.err.println("warning: the shell ended: " + e.getMessage());
        }
    }
}
