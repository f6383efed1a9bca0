package org.cairn.system;

import aQute.bnd.osgi.Builder;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.util.List;
import java.util.Map;
import org.cairn.api.plugin.Plugin;
import org.cairn.system.acme.AcmeBackend;

/** Builds {@link AcmeBackend}'s bundle with bnd, as its vendor would. */
public final class AcmeJar {
    static final String NAME = "com.acme.backend";

    private AcmeJar() {}

    static byte[] of(String version) throws Exception {
        return of(version, Map.of());
    }

    /** A version that installs, and throws when it is put to work. */
    public static byte[] faulty(String version) throws Exception {
        return of(version, Map.of("Acme-Fault", "update"));
    }

    static byte[] of(String version, Map<String, String> instructions) throws Exception {
        try (Builder bnd = new Builder()) {
            for (Class<?> type : List.of(AcmeBackend.class, Plugin.class)) {
                bnd.addClasspath(new File(
                        type.getProtectionDomain().getCodeSource().getLocation().toURI()));
            }
            bnd.setBundleSymbolicName(NAME);
            bnd.setBundleVersion(version);
            bnd.setProperty("-privatepackage", AcmeBackend.class.getPackageName());
            bnd.setImportPackage("!org.jspecify.*, *");
            instructions.forEach(bnd::setProperty);
            ByteArrayOutputStream jar = new ByteArrayOutputStream();
            bnd.build().write(jar);
            return jar.toByteArray();
        }
    }
}
