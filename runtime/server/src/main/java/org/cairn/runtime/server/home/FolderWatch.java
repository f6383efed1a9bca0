package org.cairn.runtime.server.home;

import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.felix.fileinstall.ArtifactInstaller;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ConfigurationException;
import org.osgi.service.cm.ManagedServiceFactory;

/**
 * Has File Install watch a folder, and takes some of its files from it. Left to itself it would update a bundle before
 * knowing that the new one resolves, and would store a configuration before it is checked.
 */
public final class FolderWatch implements AutoCloseable {
    private static final String POLL_MILLIS = "250";

    private final BundleContext context;
    private final ManagedServiceFactory fileInstall;
    private final Path folder;
    private @Nullable ServiceRegistration<ArtifactInstaller> installer;

    public FolderWatch(BundleContext context, ManagedServiceFactory fileInstall, Path folder) {
        this.context = context;
        this.fileInstall = fileInstall;
        this.folder = folder;
    }

    /**
     * Watches the files whose names match a regular expression.
     *
     * @param taken those of them that File Install shall not deal with itself
     * @param changed hears the name of each taken file that is there now, and then of each that changes
     */
    public void start(String watched, Predicate<String> taken, Consumer<String> changed) {
        installer = context.registerService(
                ArtifactInstaller.class,
                new Relay(Pattern.compile(watched).asMatchPredicate().and(taken), changed),
                FrameworkUtil.asDictionary(Map.of(Constants.SERVICE_RANKING, 1)));
        // A stored configuration would start the watch at the next launch, before that installer is there.
        try {
            fileInstall.updated(
                    folder.toString(),
                    FrameworkUtil.asDictionary(Map.of(
                            "felix.fileinstall.dir",
                            folder.toString(),
                            "felix.fileinstall.tmpdir",
                            folder.resolveSibling("cache").toString(),
                            "felix.fileinstall.filter",
                            watched,
                            "felix.fileinstall.subdir.mode",
                            "skip",
                            "felix.fileinstall.noInitialDelay",
                            "true",
                            "felix.fileinstall.disableNio2",
                            "true",
                            "felix.fileinstall.poll",
                            POLL_MILLIS)));
        } catch (ConfigurationException e) {
            throw new IllegalStateException("File Install cannot watch " + folder, e);
        }
    }

    @Override
    public void close() {
        fileInstall.deleted(folder.toString());
        if (installer != null) {
            installer.unregister();
        }
    }

    private record Relay(Predicate<String> taken, Consumer<String> changed) implements ArtifactInstaller {
        @Override
        public boolean canHandle(File file) {
            return taken.test(file.getName());
        }

        @Override
        public void install(File file) {
            changed.accept(file.getName());
        }

        @Override
        public void update(File file) {
            install(file);
        }

        @Override
        public void uninstall(File file) {
            install(file);
        }
    }
}
