package org.cairn.runtime.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleException;
import org.osgi.framework.connect.ConnectModule;
import org.osgi.framework.connect.ModuleConnector;

/**
 * Gives Felix the shipped bundles that are on the class path, by OSGi Connect. Nothing has to be resolved for them, and
 * Java can archive their classes. They cannot be updated, which only {@code cairn run} needs.
 */
final class ClassPathConnector implements ModuleConnector {
    private static final String SCHEME = "classpath:";

    private final List<Path> jars;
    private final Future<Map<String, ConnectModule>> byLocation;

    ClassPathConnector(List<Path> jars) {
        this.jars = jars;
        byLocation = HeadStart.beside(new Callable<>() {
            @Override
            public Map<String, ConnectModule> call() throws IOException {
                Map<String, ConnectModule> bundles = new HashMap<>();
                for (Path jar : jars) {
                    bundles.put(location(jar), new ClassPathBundle(jar));
                }
                return bundles;
            }
        });
    }

    static String location(Path jar) {
        return SCHEME + jar.getFileName();
    }

    boolean hasAll(List<Path> some) {
        return jars.containsAll(some);
    }

    boolean has(Path jar) {
        return jars.contains(jar);
    }

    @Override
    public Optional<ConnectModule> connect(String location) throws BundleException {
        try {
            return Optional.ofNullable(byLocation.get().get(location));
        } catch (ExecutionException | InterruptedException e) {
            throw new BundleException("a shipped bundle cannot be read", e);
        }
    }

    @Override
    public void initialize(File storage, Map<String, String> configuration) {}

    @Override
    public Optional<BundleActivator> newBundleActivator() {
        return Optional.empty();
    }
}
