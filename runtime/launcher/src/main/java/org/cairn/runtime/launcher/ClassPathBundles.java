package org.cairn.runtime.launcher;

import java.net.URI;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.framework.Bundle;
import org.osgi.framework.connect.FrameworkUtilHelper;

/** Tells {@code FrameworkUtil} the bundle of a class from the class path, which its class loader cannot. */
public final class ClassPathBundles implements FrameworkUtilHelper {
    private static final Map<Path, Bundle> BY_JAR_NAME = new ConcurrentHashMap<>();

    static void add(Path jar, Bundle bundle) {
        BY_JAR_NAME.put(jar.getFileName(), bundle);
    }

    @Override
    public Optional<Bundle> getBundle(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        if (source == null || !ClassLoader.getSystemClassLoader().equals(type.getClassLoader())) {
            return Optional.empty();
        }
        return Optional.ofNullable(BY_JAR_NAME.get(
                Path.of(URI.create(source.getLocation().toString())).getFileName()));
    }
}
