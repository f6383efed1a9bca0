package org.cairn.runtime.optimize;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinTask;
import org.cairn.api.plugin.InputException;
import org.cairn.formats.posegraph.Dialect;
import org.cairn.formats.posegraph.PoseGraphFile;
import org.cairn.lib.text.OutputFiles;
import org.cairn.runtime.mapper.Mapper;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Setup;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cairn optimize}. */
@Command(name = "optimize", description = "Solve a 2D pose graph in g2o's or TORO's format.", sortOptions = false)
@Component(service = Callable.class, scope = ServiceScope.PROTOTYPE, property = "cairn.command=optimize")
public final class OptimizeCommand implements Callable<Integer> {
    private static final int MAX_REPEATS = 100_000;

    @Reference
    Mapper mapper;

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "GRAPH", description = "The graph, plain or compressed.")
    Path graph;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "The solved graph: TORO if the name ends in .graph or .toro, and otherwise g2o.")
    Path out;

    @Option(names = "--backend", paramLabel = "ID", description = "The solver (default: cholesky).")
    @Nullable
    String backend;

    @Option(names = "--set", paramLabel = "ID.OPTION=VALUE", description = "Set an option; may be repeated.")
    List<String> assignments = new ArrayList<>();

    @Option(
            names = "--init",
            paramLabel = "auto|file|odometry",
            description = "Start from a linear solve of headings and then positions (the default), from the file's"
                    + " vertices, or from dead reckoning.")
    Start start = Start.AUTO;

    @Option(names = "--iterations", paramLabel = "N", description = "Stop after N iterations at the latest.")
    @Nullable
    Integer iterations;

    @Option(names = "--robust", description = "Find false loop closures, set them aside and list them.")
    boolean robust;

    @Option(names = "--incremental", description = "Feed the poses one at a time, as a robot would, and then solve.")
    boolean incremental;

    @Option(names = "--repeat", paramLabel = "N", description = "Solve N times from scratch, to time a warm JVM.")
    int repeats = 1;

    @Option(names = "--report", paramLabel = "FILE.json", description = "Write the costs, iterations and times.")
    @Nullable
    Path report;

    @Override
    public Integer call() {
        Optimization optimization = optimization();
        List<String> warnings = new ArrayList<>();
        PoseGraphFile file = PoseGraphFile.read(graph, warnings::add);
        warnings.forEach(warning -> spec.commandLine().getErr().println("warning: " + warning));
        Dialect dialect = Dialect.forOutput(out);
        file.requireFits(dialect);
        requireWritable(out);
        if (report != null) {
            requireWritable(report);
        }

        double[] milliseconds = new double[repeats];
        Optimization.Result result = timed(optimization, file, milliseconds);

        ForkJoinTask<OptimizeReport> summing = ForkJoinTask.adapt(
                        () -> OptimizeReport.of(file, result, milliseconds, warnings))
                .fork();
        OutputFiles.replace(out, stream -> file.write(result.view(), dialect, stream));
        OptimizeReport summary = summing.join();
        if (report != null) {
            OutputFiles.replace(report, summary::writeJson);
        }
        summary.print(spec.commandLine().getOut());
        return 0;
    }

    private Optimization optimization() {
        if (repeats < 1 || repeats > MAX_REPEATS) {
            throw new InputException("--repeat " + repeats, "this is out of range", "Give 1 to " + MAX_REPEATS + ".");
        }
        if (iterations != null && iterations < 0) {
            throw new InputException("--iterations " + iterations, "this is negative", "Give 0 or more.");
        }
        if (report != null && (samePath(report, out) || samePath(report, graph))) {
            throw new InputException("--report " + report, "this would replace a graph", "Name another file.");
        }
        Setup setup = new Setup();
        if (backend != null) {
            setup.use(Role.BACKEND, backend);
        }
        assignments.forEach(setup::set);
        OptionalInt limit = iterations == null ? OptionalInt.empty() : OptionalInt.of(iterations);
        return new Optimization(view -> mapper.openBackend(setup, view), start, limit, robust, incremental);
    }

    private static Optimization.Result timed(Optimization optimization, PoseGraphFile file, double[] milliseconds) {
        for (int repeat = 0; ; repeat++) {
            long started = System.nanoTime();
            Optimization.Result result = optimization.run(file.view());
            milliseconds[repeat] = (System.nanoTime() - started) / 1e6;
            if (repeat == milliseconds.length - 1) {
                return result;
            }
        }
    }

    private static boolean samePath(Path first, Path second) {
        return first.toAbsolutePath().normalize().equals(second.toAbsolutePath().normalize());
    }

    /** Fails before the solve, so that neither time nor the other output is lost. */
    private static void requireWritable(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(file.toString(), "this is a folder", "Name a file.");
        }
        if (!Files.exists(file) || Files.isRegularFile(file)) {
            OutputFiles.in(Objects.requireNonNull(file.toAbsolutePath().getParent()))
                    .close();
        }
    }
}
