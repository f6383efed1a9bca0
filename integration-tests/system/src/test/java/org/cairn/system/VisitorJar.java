package org.cairn.system;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarInputStream;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.cairn.runtime.mapper.Role;
import org.cairn.system.visitor.Visitor;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;

/** Builds bundles that the distribution has never seen. */
final class VisitorJar {
    private static final String NAME = "com.example.visitor";
    private static final String COMPONENT = "OSGI-INF/visitor.xml";

    private VisitorJar() {}

    /** A bundle whose one component offers a {@link Visitor} in a role, and follows the {@code Supplier} service. */
    static InputStream of(Role role, String version) throws IOException {
        Class<?> plugin = switch (role.kind()) {
            case MATCHER -> Visitor.AsMatcher.class;
            case FRONTEND -> Visitor.AsFrontend.class;
            case PLACES -> Visitor.AsPlaces.class;
            default -> Visitor.AsBackend.class;
        };
        Manifest manifest = new Manifest();
        Map.of(
                        "Manifest-Version",
                        "1.0",
                        Constants.BUNDLE_MANIFESTVERSION,
                        "2",
                        Constants.BUNDLE_SYMBOLICNAME,
                        NAME,
                        Constants.BUNDLE_VERSION,
                        version,
                        Constants.IMPORT_PACKAGE,
                        "org.cairn.api.geometry,org.cairn.api.map,org.cairn.api.plugin,org.cairn.api.sensor",
                        "Service-Component",
                        COMPONENT)
                .forEach(manifest.getMainAttributes()::putValue);
        Map<String, byte[]> entries = new TreeMap<>();
        entries.put(COMPONENT, component(plugin).getBytes(StandardCharsets.UTF_8));
        String folder = Visitor.class.getPackageName().replace('.', '/');
        for (URL file :
                Collections.list(FrameworkUtil.getBundle(Visitor.class).findEntries(folder, "Visitor*", false))) {
            try (InputStream in = file.openStream()) {
                entries.put(file.getPath().substring(1), in.readAllBytes());
            }
        }
        return pack(manifest, entries);
    }

    /** A copy of a jar under another version. */
    static InputStream renumbered(Path jar, String version) throws IOException {
        try (JarInputStream in = new JarInputStream(Files.newInputStream(jar))) {
            Map<String, byte[]> entries = new TreeMap<>();
            for (JarEntry entry = in.getNextJarEntry(); entry != null; entry = in.getNextJarEntry()) {
                entries.put(entry.getName(), in.readAllBytes());
            }
            in.getManifest().getMainAttributes().putValue(Constants.BUNDLE_VERSION, version);
            return pack(in.getManifest(), entries);
        }
    }

    private static String component(Class<?> plugin) {
        return """
                <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="visitor">
                  <implementation class="%s"/>
                  <service><provide interface="%s"/></service>
                  <reference name="script" interface="java.util.function.Supplier" bind="follow"/>
                </scr:component>
                """.formatted(plugin.getName(), plugin.getInterfaces()[0].getName());
    }

    private static InputStream pack(Manifest manifest, Map<String, byte[]> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(bytes, manifest)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                jar.putNextEntry(new JarEntry(entry.getKey()));
                jar.write(entry.getValue());
            }
        }
        return new ByteArrayInputStream(bytes.toByteArray());
    }
}
