package org.cairn.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cairn.api.map.MapView;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.formats.posegraph.PoseGraphFile;

/** The benchmarks' pose graphs. */
final class GraphFiles {
    private GraphFiles() {}

    static MapView read(Path file) {
        return PoseGraphFile.read(file, warning -> {}).view();
    }

    /** Writes a simulated grid world whose vertices are raw odometry. */
    static Path gridWorld(Bench bench, int poses) throws IOException {
        return Files.writeString(
                bench.scratch("grid.g2o"),
                bench.tool("python3")
                        .run(bench.data("tools/grid_world.py"), poses, 1)
                        .output());
    }
}
