package org.cairn.benchmarks.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HarnessTest {
    private final Page page = new Page("trial", "A trial");

    @TempDir
    Path folder;

    @Test
    void aPageSaysWhatWasAbsentAndWhatWasMissed() throws IOException {
        try (Bench bench = new Bench(folder, Map.of(), page, 1, 0)) {
            assertThat(bench.peer(Peer.LAMA)).isEmpty();
            assertThatThrownBy(() -> bench.data("data/none")).isInstanceOf(Bench.MissingData.class);
        }
        page.table("A", "B", "C").row(0.012345, 98765.4, Double.NaN);
        page.target("Under a second", "2 s", false);
        page.write(folder);

        assertThat(page.missedATarget()).isTrue();
        assertThat(folder.resolve("trial.md"))
                .content()
                .contains(
                        "LaMa was absent", "| 0.0123 | 98765 | – |", "| Under a second | 2 s | **missed** |", "cores");
    }

    @Test
    void aProgramThatFailsIsNeverTakenForAMeasurement() throws IOException {
        try (Bench bench = new Bench(folder, Map.of(), page, 1, 0)) {
            Program shell = bench.tool("sh");
            assertThat(shell.runUntil(output -> output.contains("ready"), "-c", "echo ready; exec sleep 600")
                            .output())
                    .isEqualTo("ready\n");
            assertThatThrownBy(() -> shell.run("-c", "echo broken; exit 3"))
                    .hasMessageContainingAll("with 3", "broken");
        }
    }
}
