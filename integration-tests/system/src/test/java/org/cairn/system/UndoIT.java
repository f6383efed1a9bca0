package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.cairn.api.map.MapView;
import org.cairn.runtime.store.MapFile;
import org.cairn.testing.Await;
import org.cairn.testing.FaultyPlugins;
import org.cairn.testing.RunningHome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Mistakes in a running container, and taking them back. */
class UndoIT {
    @TempDir
    Path home;

    @Test
    void aBadSwapIsUndoneAfterARestartAndARecordingIsRemoved() throws Exception {
        Files.write(Files.createDirectories(home.resolve("deploy")).resolve("faulty.jar"), FaultyPlugins.jar());
        try (RunningHome container = RunningHome.start(home, "--rate", 0, "--set", "mapper.probation=false")) {
            container.call("PUT", "/api/roles/places", Map.of("plugin", "gullible"));
            container.call("POST", "/api/sources", Map.of("source", Drive.LOG.toString()));
            container.awaitEndOfInput();
            container.terminate();
        }
        MapView bent = saved();
        assertThat(bent.constraints()).anyMatch(link -> link.author().equals("gullible"));
        try (RunningHome container = RunningHome.start(home)) {
            container.call("POST", "/api/save", Map.of("folder", home + "/copy"));
            assertThat(MapFile.read(home.resolve("copy/map.cairn"))
                            .view()
                            .since(bent)
                            .estimates())
                    .as("keyframes that resuming moved")
                    .isEmpty();

            assertThat(container.ctl("history").succeeded().out())
                    .containsPattern(" recording +undoable .*log")
                    .containsPattern(" swap +undoable +places from proximity 1.0.0 to gullible 1.0.0");
            assertThat(container.ctl("undo").succeeded().out()).contains("swap: places from proximity");
            assertThat(container.active("places")).isEqualTo("proximity");
            container.terminate();
        }
        assertThat(Drive.error(saved())).isLessThan(0.02);
        assertThat(saved().constraints()).noneMatch(link -> link.author().equals("gullible"));
        try (RunningHome container = RunningHome.start(home)) {
            assertThat(container.active("places")).isEqualTo("proximity");
            assertThat(container.send("POST", "/api/undo", new byte[0]).body().toString())
                    .contains("nothing to take back");
            container.call("POST", "/api/undo/2", new byte[0]);
            Await.until("an empty map", () -> saved().scanCount() == 0);
        }
        assertThat(MapFile.read(home.resolve("earlier/map-1.cairn")).view().scanCount())
                .isEqualTo(Drive.SCANS);
    }

    @Test
    void probationUndoesABadSwapAndLeavesTheShadow() throws Exception {
        try (RunningHome container = RunningHome.start(home, "--rate", 0)) {
            container.call("POST", "/api/bundles", FaultyPlugins.jar());
            container.call("PUT", "/api/roles/places", Map.of("plugin", "gullible"));
            container.call("PUT", "/api/shadow", Map.of("role", "backend", "plugin", "none"));
            container.call("POST", "/api/sources", Map.of("source", Drive.LOG.toString()));
            JsonNode status = container.await(
                    "probation",
                    now -> now.get("warnings").toString().contains("Probation: the scans since 0 disagree"));
            assertThat(status.at("/active/places").asText()).isEqualTo("proximity");
            assertThat(status.has("shadow")).isTrue();
            container.awaitEndOfInput();
            container.terminate();
        }
        assertThat(Drive.error(saved())).isLessThan(0.02);
    }

    /** {@code -Dcairn.seed=N} draws another sequence. */
    @Test
    void noSequenceOfOperationsLosesOrRepeatsAScan() throws Exception {
        SplittableRandom random = new SplittableRandom(Long.getLong("cairn.seed", 1));
        for (int start = 0; start < 3; start++) {
            try (RunningHome container = RunningHome.start(home, Drive.LOG, "--rate", 8)) {
                for (int operation = 0; operation < 10; operation++) {
                    operate(container, random);
                    Thread.sleep(random.nextInt(100));
                }
                if (start == 2) {
                    container.awaitEndOfInput();
                }
                if (start == 2 || random.nextInt(3) == 0) {
                    container.terminate();
                }
            }
        }
        Drive.assertEachScanOnce(saved());
    }

    private void operate(RunningHome container, SplittableRandom random) {
        List<String> swaps = List.of(
                "matcher icp",
                "matcher correlative",
                "backend multigrid",
                "backend cholesky",
                "places none",
                "places proximity",
                "frontend odometry",
                "frontend scan-graph",
                "filters none",
                "filters timing");
        String[] swap = swaps.get(random.nextInt(swaps.size())).split(" ", -1);
        JsonNode steps = container.get("/api/history").get("history");
        JsonNode step = steps.path(random.nextInt(steps.size() + 1));
        RunningHome.Answer answer = switch (random.nextInt(7)) {
            case 0, 1 -> container.send("PUT", "/api/roles/" + swap[0], Map.of("plugin", swap[1]));
            case 2 -> container.send("POST", "/api/options/mapper", Map.of("maxRangeMetres", random.nextInt(4, 30)));
            case 3 ->
                container.send(
                        "PUT",
                        "/api/pose",
                        Map.of("x_m", random.nextDouble(9), "y_m", random.nextDouble(2), "theta_rad", 0));
            case 4 -> container.send("POST", "/api/save", Map.of("folder", home + "/copy"));
            default ->
                container.send(
                        "POST",
                        step.isMissingNode() || step.get("kind").asText().equals("recording")
                                ? "/api/undo"
                                : "/api/undo/" + step.get("step"),
                        new byte[0]);
        };
        assertThat(answer.status()).as(answer.toString()).isIn(200, 400);
        assertThat(container.status().get("quarantines")).isEmpty();
    }

    private MapView saved() {
        return MapFile.read(home.resolve("map.cairn")).view();
    }
}
