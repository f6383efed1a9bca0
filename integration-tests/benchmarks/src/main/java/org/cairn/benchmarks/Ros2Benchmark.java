package org.cairn.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.cairn.api.geometry.Pose;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.sensors.simulator.Moment;
import org.cairn.sensors.simulator.Simulation;
import org.cairn.testing.Await;
import org.cairn.testing.CdrReader;
import org.cairn.testing.DdsPeer;
import org.cairn.testing.DdsRobot;
import org.cairn.testing.DdsRobot.Link;
import org.cairn.testing.DdsVendor;
import org.cairn.testing.NewVersion;
import org.cairn.testing.RunningHome;

/** How old the transform gets, as another node sees it, while large grids go out and bundles are swapped. */
final class Ros2Benchmark implements Benchmark {
    private static final double LIMIT_SECONDS = 0.1;
    private static final double LEAD_SECONDS = 0.2;
    private static final int LEAST_CELLS = 4_000_000;
    private static final int TICKS_PER_SCAN = 5;
    private static final long TICK_NANOS = 20_000_000;
    private static final int SECONDS_BETWEEN_UPDATES = 10;
    private static final int SHOWN_BYTES = 128;
    private static final List<String> BACKENDS = List.of("multigrid", "sgd", "cholesky");

    private final List<Moment> run = Simulation.of(
                    "campus",
                    1,
                    Map.of("scansPerSecond", 10, "speedMetresPerSecond", 1, "maxRangeMetres", 40, "maxScans", 3000))
            .moments();
    private int ticks;
    private volatile boolean driving;
    private int driven;

    @Override
    public String title() {
        return "ROS 2: the age of the transform";
    }

    @Override
    public void run(Bench bench, Page page) throws Exception {
        int seconds = bench.count(60);
        page.text("""
                A simulated robot on Cyclone DDS drives through a campus in real time, with 10 scans and 50 odometry \
                transforms a second. `cairn run ros2:/` publishes its grid at 2 cm every second, to three more processes: \
                two on Fast DDS and one on Cyclone DDS. The back-end is swapped every second, and the `ros2` bundle is \
                updated every ten. All traffic is on loopback. A transform's age runs from its stamp, less the 0.2 s by \
                which it is dated ahead, until the robot has the next one. So it includes the way of the odometry to Cairn.""");
        int domain = DdsPeer.freshDomain();
        Path home = bench.scratch("home");
        ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
        try (DdsRobot robot = new DdsRobot(DdsVendor.CYCLONE, domain, "");
                DdsPeer first = new DdsPeer(DdsVendor.FAST, domain, SHOWN_BYTES);
                DdsPeer second = new DdsPeer(DdsVendor.FAST, domain, SHOWN_BYTES);
                DdsPeer third = new DdsPeer(DdsVendor.CYCLONE, domain, SHOWN_BYTES);
                RunningHome cairn = RunningHome.of(
                        home,
                        DdsPeer.cairnIn(domain)
                                .start(
                                        "run",
                                        "ros2:/",
                                        "--home",
                                        home,
                                        "--port",
                                        0,
                                        "--ros-args",
                                        "-p",
                                        "resolution:=0.02",
                                        "-p",
                                        "map_update_interval:=1"))) {
            List<DdsPeer> readers = List.of(first, second, third);
            readers.forEach(reader -> reader.subscribe("/map", "nav_msgs/OccupancyGrid", DdsPeer.LATCHED));
            robot.staticTf(List.of(new Link(0, "base_link", "laser", new Pose(0.1, 0, 0))));
            Future<?> unused = clock.scheduleAtFixedRate(() -> tick(robot), 0, TICK_NANOS, TimeUnit.NANOSECONDS);
            Await.until("a transform", () -> !robot.heard().isEmpty());
            driving = true;
            Await.until("a large grid", () -> cells(first.next("/map")) >= LEAST_CELLS);
            readers.forEach(reader -> reader.drain("/map"));
            robot.heard();
            swapFor(seconds, cairn);
            List<Double> arrivals = robot.peer().arrivals("/tf");
            List<Link> links = robot.peer().drain("/tf").stream()
                    .limit(arrivals.size())
                    .map(Link::of)
                    .toList();
            report(page, ages(links, arrivals), readers, cairn.status());
        } finally {
            clock.shutdownNow();
        }
    }

    private static void swapFor(int seconds, RunningHome cairn) throws IOException, InterruptedException {
        for (int second = 0; second < seconds; second++) {
            cairn.call("PUT", "/api/roles/backend", Map.of("plugin", BACKENDS.get(second % BACKENDS.size())));
            if (second % SECONDS_BETWEEN_UPDATES == SECONDS_BETWEEN_UPDATES / 2) {
                cairn.call("POST", "/api/bundles", NewVersion.of("cairn-ros2", "9." + second + ".0"));
            }
            Thread.sleep(1000);
        }
    }

    private static void report(Page page, double[] ages, List<DdsPeer> readers, JsonNode status) {
        double oldest = ages[ages.length - 1];
        page.table("Transforms", "Median age, ms", "99th percentile", "Greatest")
                .row(ages.length, 1e3 * Bench.median(ages), 1e3 * ages[(int) (0.99 * ages.length)], 1e3 * oldest);
        Page.Table table = page.table("Reader", "Whole grids", "Smallest, MB", "Largest, MB");
        boolean allLarge = true;
        for (DdsPeer reader : readers) {
            IntSummaryStatistics grids =
                    reader.drain("/map").stream().mapToInt(Ros2Benchmark::cells).summaryStatistics();
            table.row(readers.indexOf(reader) + 1, grids.getCount(), grids.getMin() / 1e6, grids.getMax() / 1e6);
            allLarge &= grids.getCount() > 0 && grids.getMin() >= LEAST_CELLS;
        }
        List<String> roles = status.get("swaps").findValuesAsText("role");
        page.text("There were " + Collections.frequency(roles, "backend") + " swaps of the back-end, and "
                + Collections.frequency(roles, "sensor") + " updates of the bundle.");
        page.target(
                "The transform is never more than 0.1 s old", Page.number(oldest, 2) + " s", oldest <= LIMIT_SECONDS);
        page.target("Each reader gets grids of 4 MB or more", allLarge ? "yes" : "no", allLarge);
    }

    /** Sorted. The robot hears its own odometry too, and the last of all ends the last transform's time. */
    private static double[] ages(List<Link> links, List<Double> arrivals) {
        DoubleStream.Builder ages = DoubleStream.builder();
        double held = Double.NaN;
        for (int i = 0; i < links.size(); i++) {
            boolean fromCairn = links.get(i).parent().equals("map");
            if (!Double.isNaN(held) && (fromCairn || i == links.size() - 1)) {
                ages.add(arrivals.get(i) - held);
            }
            held = fromCairn ? links.get(i).stamp() - LEAD_SECONDS : held;
        }
        return ages.build().sorted().toArray();
    }

    private void tick(DdsRobot robot) {
        double stamp = System.currentTimeMillis() / 1e3;
        int scan = Math.min(driven / TICKS_PER_SCAN, run.size() - 2);
        int phase = ticks++ % TICKS_PER_SCAN;
        boolean moves = driving && phase == driven % TICKS_PER_SCAN;
        Pose from = Objects.requireNonNull(run.get(scan).odometry());
        Pose to = Objects.requireNonNull(run.get(scan + 1).odometry());
        robot.tf(new Link(
                stamp, "odom", "base_link", from.interpolate(to, moves ? (double) phase / TICKS_PER_SCAN : 0)));
        if (phase == 0) {
            robot.scan("/scan", stamp, run.get(scan).sweep());
        }
        driven += moves ? 1 : 0;
    }

    private static int cells(CdrReader grid) {
        grid.header();
        grid.time();
        grid.float32();
        return (int) (grid.number(4) * grid.number(4));
    }
}
