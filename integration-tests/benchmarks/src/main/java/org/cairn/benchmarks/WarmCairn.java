package org.cairn.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.cairn.testing.Cairn;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.osgi.util.tracker.ServiceTracker;

/** The built distribution in one Felix that runs many commands, so that Java compiles it only once. Not for timing. */
final class WarmCairn {
    private final Framework framework;
    private final ToIntFunction<String[]> commandLine;

    WarmCairn(Path cache) throws IOException, BundleException, InvalidSyntaxException, InterruptedException {
        framework = ServiceLoader.load(FrameworkFactory.class)
                .findFirst()
                .orElseThrow()
                .newFramework(Map.of(Constants.FRAMEWORK_STORAGE, cache.toString()));
        framework.start();
        BundleContext context = framework.getBundleContext();
        try (Stream<Path> files = Files.list(Cairn.built().distribution().resolve("bundles"))) {
            for (Path jar : files.filter(Files::isRegularFile).sorted().toList()) {
                context.installBundle(jar.toUri().toString());
            }
        }
        for (Bundle bundle : context.getBundles()) {
            if (bundle.getHeaders().get(Constants.FRAGMENT_HOST) == null) {
                bundle.start();
            }
        }
        ServiceTracker<ToIntFunction<String[]>, ToIntFunction<String[]>> main =
                new ServiceTracker<>(context, context.createFilter("(cairn.main=true)"), null);
        main.open();
        commandLine = Objects.requireNonNull(main.waitForService(20_000), "No bundle offers the command line");
    }

    /** Throws unless the exit code is 0. */
    void run(List<String> arguments) {
        int exitCode = commandLine.applyAsInt(arguments.toArray(String[]::new));
        if (exitCode != 0) {
            throw new IllegalStateException(arguments + " ended with " + exitCode);
        }
    }

    void stop() throws BundleException, InterruptedException {
        framework.stop();
        framework.waitForStop(20_000);
    }
}
