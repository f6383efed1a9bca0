package org.cairn.runtime.commands.bundles;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.ZipException;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.Failures;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.Version;
import org.osgi.framework.hooks.bundle.CollisionHook;

/**
 * A jar that was read to its end and found to be a whole bundle.
 *
 * @param file where it is
 * @param name its symbolic name
 * @param version its version
 * @param digest of its bytes
 */
public record CheckedJar(Path file, String name, Version version, String digest) {
    public static final int MAX_BYTES = 64 << 20;

    private static final long MAX_UNPACKED_BYTES = 512L << 20;

    /** Checks a file; {@code place} is what messages call it. */
    public static CheckedJar of(Path file, String place) {
        try {
            if (Files.size(file) > MAX_BYTES) {
                throw new InputException(place, "it is over the limit of 64 MiB", "Make the bundle smaller.");
            }
            try (JarFile jar = new JarFile(file.toFile(), false)) {
                checkEntries(jar, place);
                Manifest manifest = jar.getManifest();
                Attributes headers = manifest == null ? new Attributes() : manifest.getMainAttributes();
                String name = headers.getValue(Constants.BUNDLE_SYMBOLICNAME);
                if (name == null || headers.getValue(Constants.FRAGMENT_HOST) != null) {
                    throw new InputException(
                            place,
                            name == null
                                    ? "this jar is no OSGi bundle, as it has no Bundle-SymbolicName"
                                    : "this is a fragment, which cannot be added to a running bundle",
                            "Build it as a bundle with bnd, as the vendor kit does.");
                }
                Version version = Version.parseVersion(headers.getValue(Constants.BUNDLE_VERSION));
                return new CheckedJar(file, name.split(";", 2)[0].strip(), version, digestOf(file));
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(
                    place,
                    "the file is corrupt or is no jar (" + Failures.reason(e) + ")",
                    "Build or copy it again.",
                    e);
        }
    }

    /** Installs it beside any bundle that has its name and version, as a rebuilt jar does. */
    public Bundle install(BundleContext context, String location, String place) {
        ServiceRegistration<CollisionHook> leave =
                context.registerService(CollisionHook.class, (operation, target, rivals) -> rivals.clear(), null);
        try (InputStream in = Files.newInputStream(file)) {
            return context.installBundle(location, in);
        } catch (BundleException | IOException e) {
            throw new InputException(
                    place,
                    "it cannot be installed (" + Failures.reason(e.getCause() == null ? e : e.getCause()) + ")",
                    "Check its manifest, and that the disk has room.",
                    e);
        } finally {
            leave.unregister();
        }
    }

    /** SHA-256, in hexadecimal. */
    public static String digestOf(Path file) throws IOException {
        try (DigestInputStream in =
                new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Felix reads a class only when it is first used, which is too late to find it damaged. */
    private static void checkEntries(JarFile jar, String place) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long unpacked = 0;
        for (JarEntry entry : Collections.list(jar.entries())) {
            CRC32 checksum = new CRC32();
            try (InputStream in = jar.getInputStream(entry)) {
                for (int count; (count = in.read(buffer)) >= 0; ) {
                    checksum.update(buffer, 0, count);
                    unpacked += count;
                    if (unpacked > MAX_UNPACKED_BYTES) {
                        throw new InputException(
                                place, "it unpacks to over the limit of 512 MiB", "Make the bundle smaller.");
                    }
                }
            }
            if (checksum.getValue() != entry.getCrc()) {
                throw new ZipException(Failures.quote(entry.getName()) + " is damaged");
            }
        }
    }
}
