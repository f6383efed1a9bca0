package org.cairn.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.benchmarks.harness.Peer;
import org.cairn.benchmarks.harness.Program;
import org.cairn.testing.RunningHome;

/** Commands that have next to nothing to do, beside the first release. */
final class StartUpBenchmark implements Benchmark {
    private static final int UNTIMED = 2;

    @Override
    public String title() {
        return "Start-up";
    }

    @Override
    public void run(Bench bench, Page page) throws IOException {
        page.text("Whole processes, each the median of " + bench.count(11) + " runs that take turns with those of Cairn"
                + " 1.0.0. Two untimed runs before them record the class-data archives. The log is simulated.");
        Optional<Program> release = bench.peer(Peer.RELEASE);
        Page.Table table = page.table("Command", "Time, s", "1.0.0, s");
        Path log = bench.scratch("ten.log");
        bench.cairn().run("simulate", "--world", "loop", "--set", "simulator.maxScans=10", "--out", log);

        double[] map = seconds(bench, release, "map", log, "--out", bench.scratch("out"));
        table.row("`map` of ten scans", map[0], map[1]);
        Path home = bench.scratch("home");
        try (RunningHome container = RunningHome.start(home, log, "--rate", 0)) {
            container.awaitEndOfInput();
            double[] status = seconds(bench, release, "ctl", "--home", home, "status");
            table.row("`ctl status`", status[0], status[1]);
            if (release.isPresent()) {
                page.target("`map` in half of 1.0.0's time", Page.number(map[0] / map[1], 2), 2 * map[0] <= map[1]);
                page.target(
                        "`ctl status` in a quarter", Page.number(status[0] / status[1], 2), 4 * status[0] <= status[1]);
            }
        }
    }

    /** This Cairn's and the release's. */
    private static double[] seconds(Bench bench, Optional<Program> release, Object... arguments) {
        double[][] runs = new double[2][bench.count(11)];
        for (int run = -UNTIMED; run < runs[0].length; run++) {
            runs[0][Math.max(0, run)] = bench.cairn().run(arguments).seconds();
            runs[1][Math.max(0, run)] =
                    release.map(old -> old.run(arguments).seconds()).orElse(Double.NaN);
        }
        return new double[] {Bench.median(runs[0]), Bench.median(runs[1])};
    }
}
