package org.cairn.runtime.commands;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.cairn.api.plugin.InputException;
import org.cairn.formats.trajectory.AlignedError;
import org.cairn.formats.trajectory.Relation;
import org.cairn.formats.trajectory.RelationError;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.lib.text.InputSource;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cairn evaluate}. */
@Component(service = Callable.class, scope = ServiceScope.PROTOTYPE, property = "cairn.command=evaluate")
@Command(name = "evaluate", description = "Scores a trajectory, and prints the figures as JSON.")
public final class EvaluateCommand implements Callable<Integer> {
    @Parameters(paramLabel = "TRAJECTORY", description = "A trajectory in the TUM format.")
    private Path trajectory;

    @Option(
            names = "--relations",
            paramLabel = "FILE",
            description = "True relative poses, for the mean error of each.")
    private @Nullable Path relations;

    @Option(
            names = "--reference",
            paramLabel = "FILE",
            description = "A TUM trajectory or a log with TRUEPOS lines, for the RMS error after a rigid alignment.")
    private @Nullable Path reference;

    @Override
    public Integer call() {
        Map<String, Object> figures = new LinkedHashMap<>();
        if (relations != null && reference == null) {
            RelationError error =
                    RelationError.of(Relation.read(InputSource.of(relations), EvaluateCommand::warn), read(trajectory));
            figures.put("mean_m", error.meanMetres());
            figures.put("sd_m", error.deviationMetres());
            figures.put("max_m", error.maxMetres());
            figures.put("mean_deg", error.meanDegrees());
            figures.put("used", error.used());
            figures.put("missed", error.missed());
        } else if (reference != null && relations == null) {
            AlignedError error = AlignedError.of(read(reference), read(trajectory));
            figures.put("rms_m", error.rmsMetres());
            figures.put("max_m", error.maxMetres());
            figures.put("used", error.used());
            figures.put("missed", error.missed());
        } else {
            throw new InputException(
                    "evaluate", "it needs one ground truth", "Give either --relations or --reference.");
        }
        System.out.println(Json.compact(figures));
        return 0;
    }

    static Trajectory read(Path file) {
        return Trajectory.read(InputSource.of(file), EvaluateCommand::warn);
    }

    private static void warn(String warning) {
        System.err.println("warning: " + warning);
    }
}
