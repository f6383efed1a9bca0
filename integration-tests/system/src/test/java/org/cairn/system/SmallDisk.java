package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cairn.testing.Cairn;
import org.cairn.testing.Running;

/** A real file system that a test can fill. It is mounted in a namespace of its own, which needs no privileges. */
final class SmallDisk implements AutoCloseable {
    private static final int BYTES = 16 << 20;
    private static final String MOUNT = "mount -t tmpfs -o size=" + BYTES + " tmpfs \"$0\"";

    private final Path mountPoint;
    private final Running holder;

    SmallDisk(Path mountPoint) throws IOException {
        this.mountPoint = Files.createDirectories(mountPoint);
        try (Running trial = inNewNamespace(MOUNT)) {
            assumeTrue(trial.await().exitCode() == 0, "A disk to fill needs Linux's user namespaces");
        }
        holder = inNewNamespace(MOUNT + " && echo mounted && exec sleep 600");
        holder.awaitOutput("mounted");
    }

    /** Starts a command that sees the disk. */
    Running cairn(Object... arguments) {
        Cairn built = Cairn.built();
        Stream<Object> enter = Stream.of(
                "nsenter",
                "-t",
                holder.process().pid(),
                "-U",
                "-m",
                "--preserve-credentials",
                built.distribution().resolve("bin/cairn"));
        ProcessBuilder builder = new ProcessBuilder(
                Stream.concat(enter, Stream.of(arguments)).map(String::valueOf).toList());
        builder.environment().putAll(built.environment());
        return Running.start(builder);
    }

    void fill() {
        assertThatIOException().isThrownBy(() -> Files.write(filler(), new byte[BYTES]));
    }

    void free() throws IOException {
        Files.delete(filler());
    }

    Path copyOut(Path onDisk, Path target) throws IOException {
        return Files.copy(fromOutside(onDisk), target);
    }

    @Override
    public void close() {
        holder.close();
    }

    private Path filler() {
        return fromOutside(mountPoint.resolve("filler"));
    }

    private Path fromOutside(Path onDisk) {
        return Path.of("/proc/" + holder.process().pid() + "/root" + onDisk);
    }

    private Running inNewNamespace(String script) {
        return Running.start(new ProcessBuilder("env", "unshare", "-rm", "sh", "-c", script, mountPoint.toString()));
    }
}
