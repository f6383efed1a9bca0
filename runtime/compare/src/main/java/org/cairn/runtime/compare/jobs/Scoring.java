package org.cairn.runtime.compare.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.InputException;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.formats.rosmap.MapPicture;
import org.cairn.formats.rosmap.RosMap;
import org.cairn.formats.trajectory.AlignedError;
import org.cairn.formats.trajectory.Relation;
import org.cairn.formats.trajectory.RelationError;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.lib.text.InputSource;
import org.cairn.lib.text.OutputFiles;
import org.cairn.runtime.control.JsonObject;
import org.jspecify.annotations.Nullable;

/** Turns the files of a run into its {@link Result}. */
final class Scoring {
    private Scoring() {}

    static Result of(Path folder, @Nullable Path truth, double seconds, double megabytes) throws IOException {
        Path report = folder.resolve("report.json");
        JsonObject quality =
                JsonObject.parse(report.toString(), Files.readAllBytes(report)).object("quality");
        GridImage grid = RosMap.read(folder.resolve("map.yaml"));
        OutputFiles.replace(folder.resolve("walls.png"), out -> MapPicture.writeWalls(grid, out));
        // It is as large as the recording, and a fleet has thousands.
        Files.deleteIfExists(folder.resolve("map.cairn"));
        Pose corner = grid.origin();
        return new Result(
                "",
                "",
                truth == null ? Double.NaN : error(truth, read(folder.resolve("trajectory.tum"))),
                quality.text("verdict"),
                quality.number("score"),
                seconds,
                megabytes,
                List.of(
                        corner.x(),
                        corner.y(),
                        corner.theta(),
                        grid.width() * grid.resolution(),
                        grid.height() * grid.resolution()));
    }

    private static double error(Path truth, Trajectory trajectory) {
        double metres = truth.toString().endsWith(Job.RELATIONS)
                ? RelationError.of(Relation.read(InputSource.of(truth), System.err::println), trajectory)
                        .meanMetres()
                : AlignedError.of(read(truth), trajectory).rmsMetres();
        if (!Double.isFinite(metres)) {
            throw new InputException(
                    truth.toString(),
                    "it shares no time with the trajectory",
                    "Give the ground truth of this recording.");
        }
        return metres;
    }

    private static Trajectory read(Path file) {
        return Trajectory.read(InputSource.of(file), System.err::println);
    }
}
