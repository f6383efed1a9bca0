package org.cairn.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarInputStream;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;

/** A shipped bundle as an update to itself. */
public final class NewVersion {
    private NewVersion() {}

    /** The jar of an artifact such as cairn-ros2, under another version. */
    public static byte[] of(String artifact, String version) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Stream<Path> jars = Files.list(Cairn.built().distribution().resolve("bundles"));
                JarInputStream in = new JarInputStream(Files.newInputStream(
                        jars.filter(jar -> jar.getFileName().toString().matches(artifact + "-\\d.*"))
                                .findAny()
                                .orElseThrow()))) {
            in.getManifest().getMainAttributes().putValue("Bundle-Version", version);
            try (JarOutputStream out = new JarOutputStream(bytes, in.getManifest())) {
                for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                    out.putNextEntry(new ZipEntry(entry.getName()));
                    in.transferTo(out);
                }
            }
        }
        return bytes.toByteArray();
    }
}
