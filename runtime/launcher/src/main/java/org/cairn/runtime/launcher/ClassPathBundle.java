package org.cairn.runtime.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.osgi.framework.Constants;
import org.osgi.framework.connect.ConnectContent;
import org.osgi.framework.connect.ConnectModule;

/** A shipped bundle whose classes come from the class path. */
final class ClassPathBundle implements ConnectModule, ConnectContent {
    /** What it needs is left out: the build has resolved that, and the class path has it all. */
    private static final List<String> HEADERS = List.of(
            Constants.BUNDLE_MANIFESTVERSION,
            Constants.BUNDLE_SYMBOLICNAME,
            Constants.BUNDLE_VERSION,
            Constants.BUNDLE_ACTIVATOR,
            Constants.EXPORT_PACKAGE,
            Constants.PROVIDE_CAPABILITY,
            "Service-Component");

    private static final String USES = ";uses:=\"";

    private final JarFile jar;
    private final Map<String, String> headers = new HashMap<>();

    ClassPathBundle(Path file) throws IOException {
        jar = new JarFile(file.toFile(), false);
        Attributes manifest = jar.getManifest().getMainAttributes();
        for (String name : HEADERS) {
            String value = manifest.getValue(name);
            if (value != null) {
                headers.put(name, withoutUses(value));
            }
        }
    }

    private static String withoutUses(String header) {
        StringBuilder kept = new StringBuilder();
        int from = 0;
        for (int at = header.indexOf(USES); at >= 0; at = header.indexOf(USES, from)) {
            kept.append(header, from, at);
            from = header.indexOf('"', at + USES.length()) + 1;
        }
        return kept.append(header, from, header.length()).toString();
    }

    @Override
    public ConnectContent getContent() {
        return this;
    }

    @Override
    public Optional<Map<String, String>> getHeaders() {
        return Optional.of(headers);
    }

    @Override
    public Optional<ClassLoader> getClassLoader() {
        return Optional.of(ClassLoader.getSystemClassLoader());
    }

    @Override
    public Iterable<String> getEntries() {
        List<String> names = new ArrayList<>();
        for (JarEntry entry : Collections.list(jar.entries())) {
            names.add(entry.getName());
        }
        return names;
    }

    @Override
    public Optional<ConnectEntry> getEntry(String path) {
        JarEntry entry = jar.getJarEntry(path);
        return entry == null ? Optional.empty() : Optional.of(new Entry(entry));
    }

    @Override
    public void open() {
        // The class loader keeps the jar open anyway.
    }

    @Override
    public void close() {}

    private final class Entry implements ConnectEntry {
        private final JarEntry entry;

        Entry(JarEntry entry) {
            this.entry = entry;
        }

        @Override
        public String getName() {
            return entry.getName();
        }

        @Override
        public long getContentLength() {
            return entry.getSize();
        }

        @Override
        public long getLastModified() {
            return entry.getTime();
        }

        @Override
        public InputStream getInputStream() throws IOException {
            return jar.getInputStream(entry);
        }
    }
}
