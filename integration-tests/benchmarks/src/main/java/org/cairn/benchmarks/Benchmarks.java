package org.cairn.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.benchmarks.harness.Peer;
import org.cairn.testing.Cairn;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the benchmarks of this package, one at a time, and writes a page for each. */
@Command(
        name = "integration-tests/benchmarks/run",
        description = "Run benchmarks and write their pages. Exits 1 if one fails or misses a target.",
        sortOptions = false)
public final class Benchmarks implements Callable<Integer> {
    private static final String SUFFIX = "Benchmark.class";

    private final Map<String, Benchmark> known;

    @Parameters(paramLabel = "NAME", description = "The benchmarks to run (default: all).")
    List<String> names = new ArrayList<>();

    @Option(
            names = "--peer",
            paramLabel = "PEER=PATH",
            description =
                    "The program of g2o, toro, lama, gmapping, loc2d, beluga or release. A page says so where its peer is absent.")
    Map<Peer, Path> peers = new EnumMap<>(Peer.class);

    @Option(names = "--shared", paramLabel = "DIR", description = "The real data (default: ../shared).")
    Path shared = Cairn.checkout().resolveSibling("shared");

    @Option(names = "--out", paramLabel = "DIR", description = "Where the pages go (default: docs/benchmarks).")
    Path out = Cairn.checkout().resolve("docs/benchmarks");

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Seeds the benchmarks that draw cases (default: a fresh one).")
    long seed = new SplittableRandom().nextInt(1_000_000);

    @Option(names = "--count", paramLabel = "N", description = "How many cases they draw (default: each its own).")
    int count;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    private Benchmarks(Map<String, Benchmark> known) {
        this.known = known;
    }

    public static void main(String[] arguments) throws IOException, ReflectiveOperationException, URISyntaxException {
        System.setProperty("java.awt.headless", "true");
        Map<String, Benchmark> known = discover();
        CommandLine line = new CommandLine(new Benchmarks(known)).setCaseInsensitiveEnumValuesAllowed(true);
        line.getCommandSpec().usageMessage().footer("%nBenchmarks: " + String.join(", ", known.keySet()));
        System.exit(line.execute(arguments));
    }

    @Override
    public Integer call() throws IOException {
        for (String name : names) {
            if (!known.containsKey(name)) {
                System.err.println("There is no benchmark " + name + ". Choose among " + known.keySet() + ".");
                return 2;
            }
        }
        for (Map.Entry<Peer, Path> peer : peers.entrySet()) {
            if (!Files.isRegularFile(peer.getValue()) || !Files.isExecutable(peer.getValue())) {
                System.err.println(peer.getValue() + " is not a program. Give the path of " + peer.getKey() + ".");
                return 2;
            }
        }
        Files.createDirectories(out);
        List<String> failed = new ArrayList<>();
        for (String name : names.isEmpty() ? known.keySet() : names) {
            if (!run(name, Objects.requireNonNull(known.get(name)))) {
                failed.add(name);
            }
        }
        writeIndex();
        System.out.println(failed.isEmpty() ? "No target was missed." : "Failed or missed a target: " + failed);
        return failed.isEmpty() ? 0 : 1;
    }

    /** A benchmark that fails or lacks its data leaves its earlier page as it was. */
    private boolean run(String name, Benchmark benchmark) {
        long started = System.nanoTime();
        Page page = new Page(name, benchmark.title());
        try (Bench bench = new Bench(shared, peers, page, seed, count)) {
            benchmark.run(bench, page);
            page.write(out);
            return !page.missedATarget();
        } catch (Bench.MissingData absent) {
            System.out.println("Skipped: " + absent.getMessage());
            return !"true".equals(System.getenv("CI"));
        } catch (Exception | AssertionError failure) {
            StringWriter trace = new StringWriter();
            failure.printStackTrace(new PrintWriter(trace));
            System.err.println(name + " failed: " + trace);
            return false;
        } finally {
            System.out.printf(Locale.ROOT, "(%s took %.0f s)%n%n", name, (System.nanoTime() - started) / 1e9);
        }
    }

    private void writeIndex() throws IOException {
        StringBuilder index = new StringBuilder("""
                # Benchmarks

                `integration-tests/benchmarks/run [NAME...] [--peer PEER=PATH]...` writes these pages. Each gives its \
                method and hardware.

                | Name | Subject |
                |---|---|
                """);
        known.forEach((name, benchmark) -> {
            if (Files.exists(out.resolve(name + ".md"))) {
                index.append("| [" + name + "](" + name + ".md) | " + benchmark.title() + " |\n");
            }
        });
        Files.writeString(out.resolve("README.md"), index);
    }

    /** Every class here whose name ends in Benchmark; SwapPauseBenchmark is named swap-pause. */
    private static Map<String, Benchmark> discover()
            throws IOException, ReflectiveOperationException, URISyntaxException {
        Path code = Path.of(Benchmarks.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        String folder = Benchmarks.class.getPackageName().replace('.', '/');
        Map<String, Benchmark> found = new TreeMap<>();
        try (FileSystem jar = Files.isDirectory(code) ? null : FileSystems.newFileSystem(code);
                Stream<Path> files = Files.list(jar == null ? code.resolve(folder) : jar.getPath(folder))) {
            for (String file : files.map(path -> path.getFileName().toString()).toList()) {
                if (file.endsWith(SUFFIX)) {
                    String subject = file.substring(0, file.length() - SUFFIX.length());
                    found.put(
                            subject.replaceAll("(?<=.)(?=[A-Z])", "-").toLowerCase(Locale.ROOT),
                            Class.forName(Benchmarks.class.getPackageName() + "." + subject + "Benchmark")
                                    .asSubclass(Benchmark.class)
                                    .getDeclaredConstructor()
                                    .newInstance());
                }
            }
        }
        return found;
    }
}
