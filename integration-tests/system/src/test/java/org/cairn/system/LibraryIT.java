package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.InputException;
import org.cairn.api.sensor.Reading;
import org.cairn.api.slam.LivePose;
import org.cairn.api.slam.Slam;
import org.cairn.api.slam.SlamSettings;
import org.cairn.api.slam.Verdict;
import org.cairn.library.Cairn;
import org.cairn.sensors.simulator.Moment;
import org.cairn.sensors.simulator.Simulation;
import org.cairn.testing.Await;
import org.cairn.testing.Outcome;
import org.cairn.testing.Running;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cairn within a program, which here is the test itself. */
class LibraryIT {
    private static final List<Moment> RUN = Simulation.of("loop", 1, Map.of()).moments();
    private static Cairn cairn;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws IOException {
        cairn = Cairn.start();
    }

    @AfterAll
    static void stop() {
        cairn.close();
    }

    @Test
    void twoMappersRunSideBySideAndSwapApart() throws Exception {
        List<LivePose> heard = new CopyOnWriteArrayList<>();
        List<String> notices = new CopyOnWriteArrayList<>();
        try (Slam whole = cairn.open();
                Slam half = cairn.open(SlamSettings.DEFAULTS
                        .use("backend", "sgd")
                        .set("mapper.gridResolutionMetres", 0.1)
                        .inRealTime())) {
            whole.addListener(listener(heard, notices));
            for (int scan = 0; scan < RUN.size(); scan++) {
                whole.push(reading(scan));
                if (scan % 2 == 0) {
                    half.push(reading(scan));
                }
                if (scan == 100) {
                    whole.use("backend", "multigrid");
                }
            }
            whole.finish();
            half.finish();
            assertThat(heard)
                    .hasSameSizeAs(RUN)
                    .allMatch(pose -> pose.located() && pose.covariance().isPresent());
            assertThat(notices).anyMatch(notice -> notice.contains("multigrid"));
            assertIsAt(whole.view().scanPose(200), 200);
            assertIsAt(half.view().scanPose(100), 200);
            assertThat(whole.verdict().level()).isEqualTo(Verdict.Level.GOOD);
            assertThat(List.of(whole.grid().resolution(), half.grid().resolution()))
                    .containsExactly(0.05, 0.1);
            assertThatThrownBy(() -> whole.push(reading(0))).isInstanceOf(InputException.class);
        }
    }

    @Test
    void savesAMapAndLocalisesInIt() throws Exception {
        Path file = folder.resolve("floor.cairn");
        try (Slam slam = cairn.open()) {
            push(slam, 0, RUN.size());
            slam.finish();
            slam.save(file);
        }
        try (Slam slam = cairn.open()) {
            assertThatThrownBy(() -> slam.localize(folder.resolve("absent"))).isInstanceOf(InputException.class);
            slam.localize(file);
            slam.setPose(truth(60));
            push(slam, 60, 150);
            assertThat(slam.latest().orElseThrow().located()).isTrue();
            assertIsAt(slam.latest().orElseThrow().pose(), 149);
            slam.resume(file);
            assertThat(slam.view().scanCount()).isEqualTo(RUN.size());
        }
    }

    @Test
    void takesAVendorsBundleAndRefusesWhatIsWrong() throws Exception {
        SlamSettings acme = SlamSettings.DEFAULTS.use("backend", "acme").inRealTime();
        assertThatThrownBy(() -> cairn.open(acme))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cholesky");
        assertThatThrownBy(() -> cairn.install(Files.writeString(folder.resolve("text.jar"), "x")))
                .isInstanceOf(InputException.class);
        cairn.install(Files.write(folder.resolve("acme.jar"), AcmeJar.of("1.0.0")));
        List<String> notices = new CopyOnWriteArrayList<>();
        try (Slam slam = cairn.open(acme)) {
            slam.addListener(listener(new ArrayList<>(), notices));
            assertThatThrownBy(() -> slam.set("acme.reachMetres", 99)).isInstanceOf(InputException.class);
            push(slam, 0, 20);
            cairn.uninstall(AcmeJar.NAME);
            Await.until(notices::toString, () -> notices.stream().anyMatch(notice -> notice.contains("cholesky")));
            push(slam, 20, 40);
            assertThat(slam.view().scanCount()).isEqualTo(40);
        }
    }

    @Test
    void aHundredMappersLeaveNoThreadAndNoHeapBehind() throws Exception {
        openAndClose(10);
        long before = heapBytes();
        openAndClose(100);
        // One mapper of this size holds some 100 kB.
        assertThat(heapBytes() - before).isLessThan(2_000_000);
    }

    @Test
    void theGuidesProgramRunsOnItsOwnClassPathAndOnlyItPrints() throws Exception {
        Path root = org.cairn.testing.Cairn.checkout();
        String program = Files.readString(root.resolve("docs/library.md"))
                .split("```java\n", -1)[1]
                .split("```", -1)[0];
        assertThat(program.lines()).hasSizeBetween(10, 19);
        List<Path> classPath = List.of(
                folder,
                root.resolve("distributions/library/target/cairn-library-1.0.0.jar"),
                Javac.jarOf(Slam.class),
                Javac.jarOf(org.apache.felix.framework.Felix.class));
        Javac.compile(Files.writeString(folder.resolve("Hello.java"), program), classPath, folder);
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        try (Running hello = Running.start(new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-Djava.io.tmpdir=" + temporary,
                "-cp",
                Javac.classPath(classPath),
                "Hello"))) {
            Outcome outcome = hello.await().succeeded();
            assertThat(outcome.out()).matches("Pose\\[x=0[.](9|89).*\\R");
            // Newer runtimes warn of Felix's use of Unsafe.
            assertThat(outcome.err().lines().filter(line -> !line.startsWith("WARNING: ")))
                    .isEmpty();
        }
        assertThat(temporary).isEmptyDirectory();
    }

    private static void openAndClose(int mappers) throws InterruptedException {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        for (int mapper = 0; mapper < mappers; mapper++) {
            try (Slam slam = cairn.open()) {
                push(slam, 0, 25);
            }
        }
        Supplier<List<Thread>> left = () -> Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !before.contains(thread)
                        && !thread.getName().matches("ForkJoinPool.commonPool.*|CompletableFutureDelayScheduler"))
                .toList();
        Await.until(() -> "the end of " + left.get(), () -> left.get().isEmpty());
    }

    private static long heapBytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static Slam.Listener listener(List<LivePose> poses, List<String> notices) {
        return new Slam.Listener() {
            @Override
            public void tracked(LivePose pose) {
                poses.add(pose);
            }

            @Override
            public void notice(boolean warning, String message) {
                notices.add(message);
            }
        };
    }

    private static void push(Slam slam, int from, int to) throws InterruptedException {
        for (int scan = from; scan < to; scan++) {
            slam.push(reading(scan));
        }
        slam.flush();
    }

    private static Reading reading(int scan) {
        return new Reading.Ranges(
                RUN.get(scan).stamp(), RUN.get(scan).sweep(), RUN.get(scan).odometry());
    }

    private static Pose truth(int scan) {
        return RUN.get(0).truth().between(RUN.get(scan).truth());
    }

    private static void assertIsAt(Pose pose, int scan) {
        assertThat(pose.distanceTo(truth(scan))).isLessThan(0.1);
    }
}
