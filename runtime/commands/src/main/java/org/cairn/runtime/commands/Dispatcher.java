package org.cairn.runtime.commands;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** Runs a command line. A command is any picocli {@link Callable} that is a service with the property {@value #NAME}. */
@Component(service = ToIntFunction.class, property = "cairn.main=true")
public final class Dispatcher implements ToIntFunction<String[]> {

    private static final String NAME = "cairn.command";

    private final BundleContext container;

    @Activate
    public Dispatcher(BundleContext container) {
        this.container = container;
    }

    @Override
    public int applyAsInt(String[] arguments) {
        return CommandLines.execute(
                commands(), container.getBundle().getVersion().toString(), arguments);
    }

    private Map<String, Supplier<Object>> commands() {
        Map<String, Supplier<Object>> commands = new TreeMap<>();
        try {
            ServiceReference<?>[] found = container.getServiceReferences(Callable.class.getName(), "(" + NAME + "=*)");
            for (ServiceReference<?> service : found == null ? new ServiceReference<?>[0] : found) {
                commands.put(
                        String.valueOf(service.getProperty(NAME)),
                        () -> container.getServiceObjects(service).getService());
            }
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException(e);
        }
        return commands;
    }
}
