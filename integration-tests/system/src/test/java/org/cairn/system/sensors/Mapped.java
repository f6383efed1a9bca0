package org.cairn.system.sensors;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.formats.rosmap.RosMap;
import org.cairn.runtime.launcher.WarmCairn;
import org.cairn.testing.Cairn;
import org.cairn.testing.MapOutput;
import org.cairn.testing.Outcome;

/**
 * What a run of {@code cairn map} wrote.
 *
 * @param output its files
 * @param said its standard error
 */
record Mapped(MapOutput output, String said) {
    static Mapped of(Object input, Path out, String... settings) {
        return by(WarmCairn::run, input, out, settings);
    }

    /** By the real command, in a small heap. */
    static Mapped inOwnProcess(Object input, Path out, String... settings) {
        return by(Cairn.built().withJavaOptions("-Xmx256m")::run, input, out, settings);
    }

    private static Mapped by(Function<Object[], Outcome> cairn, Object input, Path out, String... settings) {
        List<Object> arguments = new ArrayList<>(List.of("map", input, "--out", out));
        Arrays.stream(settings).forEach(setting -> arguments.addAll(List.of("--set", setting)));
        Outcome outcome = cairn.apply(arguments.toArray());
        return new Mapped(new MapOutput(out), outcome.succeeded().err());
    }

    List<Pose> poses() {
        return output.trajectory().stream()
                .map(line -> new Pose(line.x(), line.y(), line.theta()))
                .toList();
    }

    GridImage grid() {
        return RosMap.read(output.folder().resolve("map.yaml"));
    }

    int count(String jsonPointer) {
        return output.report().at(jsonPointer).asInt();
    }

    /** The share of the wall cells of one grid that have a wall of another beside them; {@code move} leads there. */
    static double wallsFound(GridImage from, GridImage in, Pose move) {
        double side = from.resolution();
        // Probes a whole cell apart can step over a wall, by rounding, where they fall on the cells' borders.
        return IntStream.range(0, from.cells().length)
                .filter(cell -> from.cells()[cell] == GridImage.OCCUPIED)
                .mapToObj(cell -> new Pose(
                        (cell % from.width() + 0.5) * side, (Math.floorDiv(cell, from.width()) + 0.5) * side, 0))
                .map(local -> move.compose(from.origin()).compose(local))
                .mapToInt(wall -> IntStream.range(0, 25)
                                .anyMatch(i -> GridImage.OCCUPIED
                                        == in.cellAt(
                                                wall.x() + (i % 5 - 2) * side / 2,
                                                wall.y() + (Math.floorDiv(i, 5) - 2) * side / 2))
                        ? 1
                        : 0)
                .average()
                .orElse(0);
    }

    /** Both grids show the same walls, once the first poses are laid on each other. */
    void assertWallsAre(GridImage expected, Pose expectedStart, double share) {
        Pose toExpected = expectedStart.compose(poses().get(0).inverse());
        assertThat(wallsFound(grid(), expected, toExpected))
                .as("its walls that are real")
                .isGreaterThan(share);
        assertThat(wallsFound(expected, grid(), toExpected.inverse()))
                .as("real walls that it has")
                .isGreaterThan(share);
    }
}
