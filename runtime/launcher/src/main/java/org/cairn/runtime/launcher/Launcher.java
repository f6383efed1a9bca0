package org.cairn.runtime.launcher;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.framework.Constants;

/** The entry point of {@code bin/cairn}. */
public final class Launcher {
    private Launcher() {}

    /** Runs one command inside Felix and exits with its code. */
    public static void main(String[] arguments) {
        int exitCode = LaunchException.FAILURE;
        try {
            exitCode = launch(arguments);
        } catch (LaunchException e) {
            System.err.println("cairn: " + e.getMessage());
            exitCode = e.exitCode();
        } catch (OutOfMemoryError e) {
            System.err.println("cairn: out of memory. Allow more with, for example, CAIRN_JAVA_OPTS=-Xmx4g.");
        } catch (Throwable e) {
            System.err.println("cairn: " + e + (e.getCause() == null ? "" : ", caused by " + e.getCause()));
        }
        ClassArchive.conclude(exitCode == 0 && !new Invocation(List.of(arguments)).asksForHelp());
        System.exit(exitCode);
    }

    private static int launch(String[] arguments) throws Exception {

        Invocation invocation = new Invocation(List.of(arguments));
        Distribution distribution = Distribution.ofLauncher();
        List<Path> onClassPath = invocation.isRun() ? List.of() : distribution.onClassPath();
        if (invocation.isCtl() && !onClassPath.isEmpty()) {
            // It is only a client, and needs no container.
            return (int) Class.forName("org.cairn.runtime.control.CtlMain")
                    .getMethod("execute", String[].class)
                    .invoke(null, (Object) arguments);
        }
        Optional<Path> home = invocation.home();
        Path cache = home.isPresent() ? BundleCache.inHome(home.get()) : BundleCache.temporary();

        Map<String, String> properties = distribution.frameworkProperties();
        properties.put(Constants.FRAMEWORK_STORAGE, cache.resolve("bundles").toString());
        properties.put("felix.cm.dir", cache.resolve("configuration").toString());
        if (home.isPresent()) {
            properties.put("cairn.home", home.get().toString());
        }
        if (VectorModule.load()) {
            properties.put(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, VectorModule.NAME);
        }

        Container container = new Container(properties, onClassPath);
        container.start(distribution.bundles(invocation.isRun()));
        int exitCode = container.execute(arguments);
        if (home.isPresent()) {
            container.stop();
        }

        return exitCode;
    }
}
