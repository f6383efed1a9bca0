package org.cairn.library;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarInputStream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/** The bundles that are packed into the library's jar. */
final class PackedBundles {
    private static final String API = "cairn-api-";

    private final List<String> names;

    PackedBundles() throws IOException {
        try (InputStream list = open("list.txt")) {
            names = new String(list.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
        }
    }

    /** The API is the program's own, so that it and the bundles mean the same classes. */
    String apiPackages() throws IOException {
        try (JarInputStream api = new JarInputStream(open(
                names.stream().filter(name -> name.startsWith(API)).findAny().orElseThrow()))) {
            return api.getManifest().getMainAttributes().getValue(Constants.EXPORT_PACKAGE);
        }
    }

    void startIn(BundleContext context) throws IOException, BundleException {
        List<Bundle> bundles = new ArrayList<>();
        for (String name : names) {
            if (!name.startsWith(API)) {
                try (InputStream jar = open(name)) {
                    bundles.add(context.installBundle("packed:" + name, jar));
                }
            }
        }
        for (Bundle bundle : bundles) {
            if (bundle.getHeaders("").get(Constants.FRAGMENT_HOST) == null) {
                bundle.start();
            }
        }
    }

    private static InputStream open(String name) {
        return Objects.requireNonNull(PackedBundles.class.getResourceAsStream("bundles/" + name), name);
    }
}
