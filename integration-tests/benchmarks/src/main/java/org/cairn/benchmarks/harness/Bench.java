package org.cairn.benchmarks.harness;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cairn.formats.trajectory.Relation;
import org.cairn.formats.trajectory.RelationError;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.lib.text.InputSource;
import org.cairn.testing.Cairn;

/** What one benchmark works with: the built Cairn, the peers, the real data, and a scratch folder. */
public final class Bench implements AutoCloseable {
    /** Ends a benchmark whose real data is absent. */
    public static final class MissingData extends RuntimeException {
        private static final long serialVersionUID = 1;

        MissingData(Path path) {
            super("this benchmark needs " + path + ", which is absent.");
        }
    }

    private final Path shared;
    private final Map<Peer, Path> peers;
    private final Page page;
    private final Path scratch;
    private final long seed;
    private final int count;

    public Bench(Path shared, Map<Peer, Path> peers, Page page, long seed, int count) throws IOException {
        this.seed = seed;
        this.count = count;
        this.shared = shared.toAbsolutePath();
        this.peers = peers;
        this.page = page;
        scratch = Files.createTempDirectory("cairn-benchmark");
    }

    public static double median(double... values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** For a benchmark that draws its cases. Its page must state it. */
    public long seed() {
        return seed;
    }

    /** How many cases to draw. */
    public int count(int usual) {
        return count > 0 ? count : usual;
    }

    /** The built distribution. A command's first run also records its classes, so it is slower than later ones. */
    public Program cairn() {
        Cairn built = Cairn.built();
        return new Program(built.distribution().resolve("bin/cairn"), built.environment(), scratch);
    }

    /** A peer's program; where it is absent the page says so. */
    public Optional<Program> peer(Peer peer) {
        Path path = peers.get(peer);
        if (path == null) {
            page.text(peer + " was absent from this run, so there is no comparison with it. Give it with `--peer "
                    + peer.name().toLowerCase(Locale.ROOT) + "=PATH`.");
            return Optional.empty();
        }
        return Optional.of(new Program(path.toAbsolutePath(), Map.of(), scratch));
    }

    /** A program on the PATH, such as {@code python3}. */
    public Program tool(String name) {
        return new Program(Path.of(name), Map.of(), scratch);
    }

    /** A shared file, such as {@code data/graphs/intel.g2o}; the benchmark is skipped where it is absent. */
    public Path data(String relative) {
        Path path = shared.resolve(relative);
        if (!Files.exists(path)) {
            throw new MissingData(path);
        }
        return path;
    }

    /** An uncompressed copy of intel, fr079 or mit-killian. */
    public Path plainLog(String name) throws IOException {
        Path plain = scratch(name + ".clf");
        if (!Files.exists(plain)) {
            try (InputStream in =
                    InputSource.of(data("data/logs/" + name + ".clf.bz2")).open()) {
                Files.copy(in, plain);
            }
        }
        return plain;
    }

    /** The error of a TUM trajectory against the relations of intel, fr079 or mit-killian. */
    public RelationError score(String log, Path trajectory) throws IOException {
        return RelationError.of(
                Relation.read(InputSource.of(data("data/logs/" + log + ".relations")), System.err::println),
                Trajectory.read(InputSource.of(trajectory), System.err::println));
    }

    /** A name in a folder that is removed when the benchmark ends. */
    public Path scratch(String name) {
        return scratch.resolve(name);
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(scratch)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
