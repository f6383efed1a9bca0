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
import java.util.jar.Attributes;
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
            case FILTERS -> Visitor.AsFilter.class;
            case MATCHER -> Visitor.AsMatcher.class;
            case FRONTEND -> Visitor.AsFrontend.class;
            case PLACES -> Visitor.AsPlaces.class;
            default -> Visitor.AsBackend.class;
        };
        Manifest manifest =
                manifest(version, "org.cairn.api.geometry,org.cairn.api.map,org.cairn.api.plugin,org.cairn.api.sensor");
        manifest.getMainAttributes().putValue("Service-Component", COMPONENT);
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

    /** An empty bundle that imports a package. */
    static InputStream importing(String packageName) throws IOException {
        return pack(manifest("1.0.0", packageName), Map.of());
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

    private static Manifest manifest(String version, String imports) {
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        headers.putValue(Constants.BUNDLE_MANIFESTVERSION, "2");
        headers.putValue(Constants.BUNDLE_SYMBOLICNAME, NAME);
        headers.putValue(Constants.BUNDLE_VERSION, version);
        headers.putValue(Constants.IMPORT_PACKAGE, imports);
        return manifest;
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
