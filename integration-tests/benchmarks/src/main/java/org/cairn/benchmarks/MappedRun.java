package org.cairn.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.formats.trajectory.AlignedError;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.lib.text.InputSource;
import org.cairn.runtime.store.MapFile;

/** A log as {@code cairn map} mapped it, beside its true poses. */
record MappedRun(MapView map, Trajectory truth) {
    static MappedRun of(Bench bench, WarmCairn cairn, Path log, Path truth, String... flags) {
        return new MappedRun(map(bench, cairn, log, flags), read(truth));
    }

    static MapView map(Bench bench, WarmCairn cairn, Path log, String... flags) {
        Path out = bench.scratch("out");
        // Nobody looks at the grid, and a coarse one is drawn at once.
        Stream<String> command =
                Stream.of("map", log.toString(), "--out=" + out, "--set=mapper.gridResolutionMetres=1");
        cairn.run(Stream.concat(command, Stream.of(flags)).toList());
        return MapFile.read(out.resolve(MapFile.NAME)).view();
    }

    static Trajectory read(Path file) {
        return Trajectory.read(InputSource.of(file), warning -> {});
    }

    double rmsMetres() {
        return AlignedError.of(truth, Trajectory.of(map)).rmsMetres();
    }

    /** Those that were disabled later are included. */
    List<RelativePose> closures() {
        return map.constraints().stream()
                .filter(constraint -> constraint.kind() == Constraint.Kind.LOOP)
                .map(constraint -> (RelativePose) constraint.measurement())
                .toList();
    }

    long falseClosures() {
        return closures().stream()
                .filter(link -> !Restarts.isRight(link.pose(), trueMotion(link.from(), link.to())))
                .count();
    }

    Pose trueMotion(int from, int to) {
        return truePose(from).between(truePose(to));
    }

    private Pose truePose(int keyframe) {
        return truth.at(map.scan(map.node(keyframe).scan()).stamp()).orElseThrow();
    }
}
