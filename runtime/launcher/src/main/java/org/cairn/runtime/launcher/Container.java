package org.cairn.runtime.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.util.tracker.ServiceTracker;

/** A Felix framework that holds the shipped bundles. */
final class Container {
    /** Shipped bundles are read in place; the prefix also tells them from those that a user installed. */
    private static final String SHIPPED = "reference:";

    private static final String MAIN = "(&(objectClass=java.util.function.ToIntFunction)(cairn.main=true))";
    private static final String CONFIGURATION_ADMIN = "org.apache.felix.configadmin";
    private static final long PATIENCE_MILLIS = 20_000;

    private final Framework framework;
    private final ClassPathConnector connector;

    Container(Map<String, String> properties) {
        this(properties, List.of());
    }

    /** The classes of some jars come from the class path. */
    Container(Map<String, String> properties, List<Path> onClassPath) {
        connector = new ClassPathConnector(onClassPath);
        HeadStart.platform();
        framework = new FrameworkFactory().newFramework(properties, onClassPath.isEmpty() ? null : connector);
    }

    /** Starts the framework with these jars, and with whatever users installed into its cache before. */
    void start(List<Path> jars) throws BundleException, LaunchException, ReflectiveOperationException {
        framework.init();
        UsageSweeper.attachTo(framework);
        List<Bundle> shipped = install(jars);
        framework.adapt(FrameworkWiring.class).resolveBundles(shipped);

        framework.start();
        shipped.sort(Comparator.comparingInt(Container::startingRank));
        if (connector.hasAll(jars)) {
            // No shipped bundle of a batch run is configured through it, yet each component would ask. --bundle starts
            // it.
            shipped.removeIf(bundle -> CONFIGURATION_ADMIN.equals(bundle.getSymbolicName()));
        }
        for (Bundle bundle : shipped) {
            try {
                if (bundle.getHeaders("").get(Constants.FRAGMENT_HOST) == null) {
                    bundle.start(Bundle.START_TRANSIENT);
                }
            } catch (BundleException e) {
                Throwable cause = e.getCause() == null ? e : e.getCause();
                String reason = String.valueOf(cause.getMessage()).replaceFirst(" Unresolved requirements:.*", "");
                throw new LaunchException(
                        LaunchException.FAILURE, "the bundle " + bundle.getSymbolicName() + " cannot start: " + reason);
            }
        }
    }

    /** Runs a command line and returns its exit code. */
    int execute(String[] arguments) throws InterruptedException, InvalidSyntaxException, LaunchException {
        BundleContext context = framework.getBundleContext();
        ServiceTracker<ToIntFunction<String[]>, ToIntFunction<String[]>> tracker =
                new ServiceTracker<>(context, context.createFilter(MAIN), null);
        tracker.open();
        ToIntFunction<String[]> main = tracker.waitForService(PATIENCE_MILLIS);
        if (main == null) {
            throw new LaunchException(
                    LaunchException.FAILURE,
                    "no bundle offers the command line. Run with CAIRN_JAVA_OPTS=-Dds.loglevel=debug to see why.");
        }
        return main.applyAsInt(arguments);
    }

    void stop() throws BundleException, InterruptedException {
        framework.stop();
        framework.waitForStop(PATIENCE_MILLIS);
    }

    /** The platform starts first, then plug-ins, and last the runtime that looks for them. */
    private static int startingRank(Bundle bundle) {
        String name = String.valueOf(bundle.getSymbolicName());
        return name.startsWith("org.cairn.runtime.") ? 2 : name.startsWith("org.cairn.") ? 1 : 0;
    }

    private List<Bundle> install(List<Path> jars) throws BundleException {
        BundleContext context = framework.getBundleContext();
        Set<String> locations = new LinkedHashSet<>();
        List<Bundle> shipped = new ArrayList<>();
        for (Path jar : jars) {
            if (connector.has(jar)) {
                Bundle bundle = context.installBundle(ClassPathConnector.location(jar));
                ClassPathBundles.add(jar, bundle);
                shipped.add(bundle);
            } else {
                locations.add(SHIPPED + "file:" + jar.toUri().getRawPath());
            }
        }
        for (Bundle cached : context.getBundles()) {
            if (cached.getLocation().startsWith(SHIPPED) && !locations.contains(cached.getLocation())) {
                cached.uninstall();
            }
        }
        for (String location : locations) {
            try {
                shipped.add(context.installBundle(location));
            } catch (BundleException e) {
                // A user's copy of a shipped bundle stands in for it.
                if (e.getType() != BundleException.DUPLICATE_BUNDLE_ERROR) {
                    throw new BundleException("cannot install " + location.substring(SHIPPED.length()), e);
                }
            }
        }
        return shipped;
    }
}
