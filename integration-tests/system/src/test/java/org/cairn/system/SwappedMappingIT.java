package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cairn.testing.Cairn;
import org.cairn.testing.MapOutput;
import org.cairn.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SwappedMappingIT {
    private static final List<String> SWAPS = List.of(
            "1000:backend=multigrid",
            "2500:matcher=correlative",
            "3000:matcher=icp",
            "3500:backend=sqp",
            "5000:backend=sgd",
            "6500:backend=gauss-seidel",
            "7500:matcher=correlative",
            "8000:matcher=icp",
            "8500:backend=cholesky",
            "10000:backend=sqp",
            "11500:backend=multigrid",
            "13000:backend=cholesky");

    @Test
    void aRealLogMappedThroughTwelveSwapsStaysAccurate(@TempDir Path out) {
        List<Object> command = new ArrayList<>(
                List.of("map", SharedData.path("data/logs/intel.clf.bz2"), "--out", out, "--refiner", "none"));
        SWAPS.forEach(swap -> command.addAll(List.of("--swap", swap)));
        Cairn.built().run(command.toArray()).succeeded();

        MapOutput output = new MapOutput(out);
        assertThat(output.report().get("swaps")).hasSameSizeAs(SWAPS);
        assertThat(output.trajectory())
                .hasSize(output.report().get("scans_read").asInt());
        assertThat(LastingMapsIT.intelError(output)).isLessThan(0.04);
    }
}
