package org.cairn.runtime.commands;

import java.util.concurrent.Callable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code cairn completion}. */
@Component(
        service = Callable.class,
        scope = ServiceScope.PROTOTYPE,
        property = "cairn.command=" + CompletionCommand.NAME)
@Command(name = CompletionCommand.NAME, description = "Prints a script that completes these commands in bash and zsh.")
public final class CompletionCommand implements Callable<Integer> {
    static final String NAME = "completion";

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() {
        System.out.print(AutoComplete.bash("cairn", spec.root().commandLine()));
        return 0;
    }
}
