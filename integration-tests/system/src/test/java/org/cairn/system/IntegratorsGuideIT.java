package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cairn.testing.Cairn;
import org.cairn.testing.MapOutput;
import org.cairn.testing.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of docs/integrators.md as they stand, in one shell. */
class IntegratorsGuideIT {
    @TempDir
    Path folder;

    @Test
    void theGuideSwapsShadowsAndRollsBack() throws Exception {
        Files.write(folder.resolve("acme-1.0.0.jar"), AcmeJar.of("1.0.0"));
        Files.write(folder.resolve("acme-1.1.0.jar"), AcmeJar.faulty("1.1.0"));
        String commands = Pattern.compile("(?s)```sh\n(.*?)```")
                .matcher(Files.readString(Cairn.checkout().resolve("docs/integrators.md")))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
        ProcessBuilder shell =
                new ProcessBuilder("sh", "-ec", "trap 'kill $! 2>/dev/null || :' EXIT\n" + commands + "wait $!");
        shell.directory(folder.toFile()).environment().putAll(Cairn.built().environment());
        shell.environment().merge("PATH", Cairn.built().distribution() + "/bin", (path, bin) -> bin + ":" + path);

        String printed;
        try (Running guide = Running.start(shell)) {
            printed = guide.await().succeeded().out();
        }

        JsonNode report = new MapOutput(folder.resolve("robot")).report();
        assertThat(printed)
                .contains("shadow: backend acme, running")
                .containsPattern("quarantine at scan \\d+: acme 1.1.0");
        assertThat(report.get("swaps").findValuesAsText("role")).contains("matcher", "backend");
        assertThat(report.at("/active/backend").asText()).isEqualTo("cholesky");
        assertThat(report.get("scans_used")).isEqualTo(report.get("scans_read"));
        assertThat(folder.resolve("snapshot/map.cairn")).isNotEmptyFile();
    }
}
