package org.cairn.runtime.commands.bundles;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Plugin;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.wiring.FrameworkWiring;

/** Starts and removes bundles. Both run a vendor's code, so both have a deadline. */
public final class Lifecycle {
    private static final long DEADLINE_SECONDS = 20;

    private final BundleContext context;

    public Lifecycle(BundleContext context) {
        this.context = context;
    }

    /** Starts a bundle for this process only, so that one which hangs cannot keep the framework from starting. */
    public void start(Bundle bundle, String place) {
        Requirements.check(bundle, context.getBundle(0).adapt(FrameworkWiring.class), place);
        within(place, "start", () -> {
            bundle.start(Bundle.START_TRANSIENT);
            return true;
        });
    }

    /** The ids of a started bundle's plug-ins; refuses if one of them cannot be made. */
    public List<String> pluginsOf(Bundle bundle, String place) {
        ServiceReference<?>[] services = bundle.getRegisteredServices();
        return within(
                place,
                "start",
                () -> Stream.of(services == null ? new ServiceReference<?>[0] : services)
                        .filter(Lifecycle::claimsToBeAPlugin)
                        .map(this::idOf)
                        .toList());
    }

    public void uninstall(Bundle bundle) {
        within(bundle.getSymbolicName(), "stop", () -> {
            bundle.uninstall();
            return true;
        });
    }

    private static boolean claimsToBeAPlugin(ServiceReference<?> service) {
        return Stream.of((String[]) service.getProperty(Constants.OBJECTCLASS))
                .anyMatch(type -> type.startsWith(Plugin.class.getPackageName() + "."));
    }

    private String idOf(ServiceReference<?> service) {
        try {
            if (context.getService(service) instanceof Plugin<?> plugin) {
                return plugin.id();
            }
            throw new IllegalStateException("its component " + service.getProperty("component.name")
                    + " cannot be made, or holds its own copy of Cairn's API");
        } finally {
            context.ungetService(service);
        }
    }

    private static <T> T within(String place, String verb, Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(task, "cairn-bundle-" + verb);
        thread.setDaemon(true);
        thread.start();
        String reason;
        try {
            return task.get(DEADLINE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            reason = rootReason(e);
        } catch (TimeoutException e) {
            reason = "it took over " + DEADLINE_SECONDS + " s";
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            reason = "the container is stopping";
        }
        task.cancel(true);
        throw new InputException(place, "it does not " + verb + " (" + reason + ")", "Ask its vendor to correct it.");
    }

    private static String rootReason(Throwable failure) {
        Throwable root = failure;
        for (int depth = 0; depth < 10 && root.getCause() != null; depth++) {
            root = root.getCause();
        }
        String reason = root instanceof LinkageError || root instanceof ClassNotFoundException
                ? root.toString()
                : Objects.toString(root.getMessage(), root.toString());
        return reason.replaceFirst("(?s) Unresolved requirements:.*", "");
    }
}
