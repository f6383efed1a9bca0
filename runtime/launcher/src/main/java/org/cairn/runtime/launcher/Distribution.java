package org.cairn.runtime.launcher;

import java.io.IOException;
import java.io.Reader;
import java.net.URISyntaxException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.jar.Attributes;
import java.util.jar.JarFile;

/** An unpacked Cairn: {@code bundles} serves every command, and {@code bundles/run} is added for {@code run}. */
record Distribution(Path root) {

    /** The distribution whose {@code lib} folder holds this launcher. */
    static Distribution ofLauncher() throws URISyntaxException {
        Path jar = Path.of(Distribution.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        return new Distribution(jar.resolve("../..").normalize());
    }

    List<Path> bundles(boolean longLived) throws IOException {
        List<Path> jars = jarsIn(root.resolve("bundles"));
        if (longLived) {
            jars.addAll(jarsIn(root.resolve("bundles/run")));
        }
        return jars;
    }

    /** The bundles on this process's class path; none if one of them has been removed, so that Felix resolves the rest. */
    List<Path> onClassPath() throws IOException {
        List<Path> jars = new ArrayList<>();
        try (JarFile started = new JarFile(System.getProperty("java.class.path"), false)) {
            for (String entry : started.getManifest()
                    .getMainAttributes()
                    .getValue(Attributes.Name.CLASS_PATH)
                    .split(" ", -1)) {
                Path jar = root.resolve("lib").resolve(entry).normalize();
                if (!Files.exists(jar)) {
                    return List.of();
                } else if (jar.startsWith(root.resolve("bundles"))) {
                    jars.add(jar);
                }
            }
        }
        return jars;
    }

    /** The framework's properties; a system property of the same name wins. */
    Map<String, String> frameworkProperties() throws IOException {
        Properties file = new Properties();
        try (Reader reader = Files.newBufferedReader(root.resolve("lib/framework.properties"))) {
            file.load(reader);
        }
        Map<String, String> properties = new HashMap<>();
        for (String name : file.stringPropertyNames()) {
            properties.put(name, System.getProperty(name, file.getProperty(name)));
        }
        properties.put("cairn.distribution", root.toString());
        return properties;
    }

    private static List<Path> jarsIn(Path folder) throws IOException {
        List<Path> jars = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                if (entry.toString().endsWith(".jar")) {
                    jars.add(entry);
                }
            }
        }
        Collections.sort(jars);
        return jars;
    }
}
