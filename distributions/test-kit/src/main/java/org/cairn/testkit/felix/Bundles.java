package org.cairn.testkit.felix;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.ops4j.pax.exam.CoreOptions;
import org.ops4j.pax.exam.Option;
import org.osgi.framework.Constants;

/** Pax Exam options that install bundles without a repository. */
public final class Bundles {
    private Bundles() {}

    /** Cairn's API and Declarative Services, which the test kit brings to the class path: what a plug-in needs. */
    public static Option platform() {
        return named(
                "org.cairn.api",
                "org.apache.felix.scr",
                "org.osgi.service.component",
                "org.osgi.util.function",
                "org.osgi.util.promise");
    }

    /** The jars or class folders on the test's class path that have these symbolic names. */
    public static Option named(String... symbolicNames) {
        return CoreOptions.composite(
                Arrays.stream(symbolicNames).map(name -> at(find(name))).toArray(Option[]::new));
    }

    /** Every jar in a folder, such as {@code bundles} of an unpacked Cairn. */
    public static Option in(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return CoreOptions.composite(files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .map(jar -> at(jar.toUri().toString()))
                    .toArray(Option[]::new));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Option at(String fileUrl) {
        return CoreOptions.bundle("reference:" + fileUrl.replaceFirst("^file:/+", "file:/"));
    }

    private static String find(String symbolicName) {
        try {
            for (URL url : Collections.list(Bundles.class.getClassLoader().getResources(JarFile.MANIFEST_NAME))) {
                try (InputStream in = url.openStream()) {
                    String name = new Manifest(in).getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME);
                    if (name != null && name.split(";", -1)[0].trim().equals(symbolicName)) {
                        return url.toString().replaceFirst("^jar:", "").replaceFirst("!?/META-INF/MANIFEST.MF$", "");
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        throw new IllegalArgumentException("The class path has no bundle " + symbolicName);
    }
}
