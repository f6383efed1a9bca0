package org.cairn.library;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.cairn.api.plugin.InputException;
import org.cairn.api.slam.Slam;
import org.cairn.api.slam.SlamFactory;
import org.cairn.api.slam.SlamSettings;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;

/**
 * An Apache Felix container with Cairn's bundles, within the program's own process. It takes about a second to start,
 * so start one and open as many mappers on it as are needed. It never exits the JVM. Thread-safe.
 */
public final class Cairn implements SlamFactory, AutoCloseable {
    private static final String VECTOR_API = "jdk.incubator.vector";
    private static final long STOP_MILLIS = 20_000;

    private final Path cache;
    private final Framework framework;

    private Cairn(Path cache, Framework framework) {
        this.cache = cache;
        this.framework = framework;
    }

    /**
     * Starts a container, whose files are in a temporary folder until it is closed.
     *
     * @throws IOException if that folder cannot be written
     */
    public static Cairn start() throws IOException {
        PackedBundles bundles = new PackedBundles();
        String packages = bundles.apiPackages()
                + (ModuleLayer.boot().findModule(VECTOR_API).isPresent() ? "," + VECTOR_API : "");
        Path cache = Files.createTempDirectory("cairn-");
        Cairn cairn = new Cairn(
                cache,
                new FrameworkFactory()
                        .newFramework(Map.of(
                                Constants.FRAMEWORK_STORAGE,
                                cache.toString(),
                                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                                packages,
                                "felix.log.level",
                                "0",
                                "ds.loglevel",
                                "0",
                                "felix.resolver.parallelism",
                                "1",
                                // The JVM has one factory of URL handlers, which is the program's to set.
                                "felix.service.urlhandlers",
                                "false")));
        try {
            cairn.framework.start();
            bundles.startIn(cairn.framework.getBundleContext());
            return cairn;
        } catch (BundleException | IOException | RuntimeException e) {
            cairn.close();
            throw new IOException("Cairn cannot start in " + cache + ": " + e.getMessage(), e);
        }
    }

    @Override
    public Slam open(SlamSettings settings) {
        BundleContext context = context();
        return context.getService(context.getServiceReference(SlamFactory.class))
                .open(settings);
    }

    /**
     * Installs and starts a bundle, whose plug-ins can then be chosen. A newer version of one that is in use takes over
     * by itself. A bundle runs with the program's full rights.
     *
     * @throws InputException if it is no bundle, or cannot start
     */
    public void install(Path jar) {
        try (InputStream in = Files.newInputStream(jar)) {
            Bundle bundle = context().installBundle("installed:" + UUID.randomUUID(), in);
            try {
                if (bundle.getSymbolicName() == null) {
                    throw new BundleException("it has no Bundle-SymbolicName");
                }
                bundle.start();
            } catch (BundleException e) {
                bundle.uninstall();
                throw e;
            }
        } catch (IOException | BundleException e) {
            String reason = e instanceof NoSuchFileException ? "there is no such file" : e.getMessage();
            throw new InputException(
                    jar.toString(), "it cannot be installed (" + reason + ")", "Name a bundle for Cairn's API.", e);
        }
    }

    /**
     * Removes every version of a bundle that was installed. Mappers that use it fall back on another plug-in.
     *
     * @throws InputException if there is none of that name
     */
    public void uninstall(String symbolicName) {
        List<Bundle> versions = Stream.of(context().getBundles())
                .filter(bundle -> symbolicName.equals(bundle.getSymbolicName())
                        && bundle.getLocation().startsWith("installed:"))
                .toList();
        if (versions.isEmpty()) {
            throw new InputException(
                    symbolicName, "no such bundle has been installed", "Give its Bundle-SymbolicName.");
        }
        try {
            for (Bundle bundle : versions) {
                bundle.uninstall();
            }
        } catch (BundleException e) {
            throw new IllegalStateException(symbolicName + " does not stop: " + e.getMessage(), e);
        }
    }

    /** Closes the mappers that are still open, and stops the container. */
    @Override
    public void close() {
        try {
            framework.stop();
            framework.waitForStop(STOP_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (BundleException e) {
            throw new IllegalStateException("Cairn does not stop: " + e.getMessage(), e);
        }
        try (Stream<Path> files = Files.walk(cache)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException | UncheckedIOException gone) {
            // It was closed before, or the system has cleared the folder.
        }
    }

    private BundleContext context() {
        if (framework.getState() != Bundle.ACTIVE) {
            throw new IllegalStateException("Cairn has been closed");
        }
        return framework.getBundleContext();
    }
}
