package org.cairn.runtime.commands.bundles;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cairn.api.plugin.InputException;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;

/** The jars of {@code --bundle}. Each takes the place of any plug-in bundle with its name, whichever is newer. */
public final class AddedBundles {
    private static final String LOCATION = "added:";

    /** A batch run leaves it stopped until a bundle comes that might use it. */
    private static final String CONFIGURATION_ADMIN = "org.apache.felix.configadmin";

    private AddedBundles() {}

    /** Starts them for the rest of this process. A jar that is there already stays as it is. */
    public static void start(BundleContext context, List<Path> files) {
        Lifecycle lifecycle = new Lifecycle(context);
        Map<String, Bundle> added = new LinkedHashMap<>();
        Set<String> names = new HashSet<>();
        for (Path file : files) {
            String place = "--bundle " + file;
            if (!Files.isRegularFile(file)) {
                throw new InputException(place, "there is no such file", "Name a bundle's jar.");
            }
            CheckedJar jar = CheckedJar.of(file, place);
            if (!names.add(jar.name())) {
                throw new InputException(
                        place,
                        "another --bundle is " + jar.name() + " too",
                        "Give each version a run of its own, as `cairn compare` does.");
            }
            String location = LOCATION + jar.digest();
            for (Bundle other : context.getBundles()) {
                if (jar.name().equals(other.getSymbolicName())
                        && !other.getLocation().equals(location)) {
                    if (other.getHeaders("").get(Constants.EXPORT_PACKAGE) != null) {
                        throw new InputException(
                                place,
                                jar.name() + " is part of the container itself",
                                "Replace the whole distribution instead.");
                    }
                    lifecycle.uninstall(other);
                }
            }
            added.put(place, jar.install(context, location, place));
        }
        for (Bundle other : context.getBundles()) {
            if (!added.isEmpty() && CONFIGURATION_ADMIN.equals(other.getSymbolicName())) {
                lifecycle.start(other, CONFIGURATION_ADMIN);
            }
        }
        // All are installed first, since one may need another.
        added.forEach((place, bundle) -> {
            lifecycle.start(bundle, place);
            lifecycle.pluginsOf(bundle, place);
        });
    }
}
