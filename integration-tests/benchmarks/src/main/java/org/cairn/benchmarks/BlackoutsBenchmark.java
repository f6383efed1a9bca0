package org.cairn.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.cairn.api.map.MapView;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.formats.trajectory.RelationError;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.testing.Blackouts;

/** Whether loops mend a track that was broken in two places. */
final class BlackoutsBenchmark implements Benchmark {
    private static final double MOST_METRES = 0.3;

    @Override
    public String title() {
        return "Loops: mending a broken track";
    }

    @Override
    public void run(Bench bench, Page page) throws Exception {
        page.text("At two places drawn with `--seed " + bench.seed() + "`" + """
                , 20 scans lose their returns, and meanwhile the odometry turns by 100° that the robot did not. The \
                error is the RMS distance from the unchanged log's trajectory, after a rigid alignment. A break can \
                be mended only where the robot later comes back to what it saw before. The logs are from Radish, by \
                D. Hähnel, C. Stachniss, M. Bosse and J. Leonard.""");
        Page.Table table = page.table("Log", "Within " + MOST_METRES + " m", "Error in m (first blank scans)");
        SplittableRandom random = new SplittableRandom(bench.seed());
        WarmCairn cairn = new WarmCairn(bench.scratch("felix"));
        try {
            for (String name : List.of("intel", "fr079", "mit-killian")) {
                MapView clean = MappedRun.map(bench, cairn, bench.plainLog(name));
                List<String> lines = Files.readAllLines(bench.plainLog(name));
                List<String> errors = new ArrayList<>();
                int draws = bench.count(10);
                int mended = 0;
                for (int draw = 0; draw < draws; draw++) {
                    List<Integer> starts = random.ints(2, 1, clean.scanCount() - Blackouts.SCANS)
                            .boxed()
                            .toList();
                    Path log = Files.write(bench.scratch("broken.clf"), Blackouts.at(starts, lines));
                    double metres = new MappedRun(MappedRun.map(bench, cairn, log), Trajectory.of(clean)).rmsMetres();
                    errors.add(Page.number(metres, 2) + " (" + starts.get(0) + ", " + starts.get(1) + ")");
                    mended += metres <= MOST_METRES ? 1 : 0;
                }
                table.row(name, mended + " of " + draws, String.join(", ", errors));
                if (!name.equals("mit-killian")) {
                    page.target(name + " is mended in 9 draws of 10", mended + " of " + draws, mended >= 0.9 * draws);
                }
            }
            withoutOdometry(bench, page, cairn);
        } finally {
            cairn.stop();
        }
    }

    private static void withoutOdometry(Bench bench, Page page, WarmCairn cairn) throws IOException {
        LaserLog log = LaserLog.read(bench.plainLog("mit-killian"), bench.data("data/logs/mit-killian.relations"));
        Path file = bench.scratch("no-odometry.clf");
        log.withoutOdometry().write(file);
        double metres = RelationError.of(log.relations(), Trajectory.of(MappedRun.map(bench, cairn, file)))
                .meanMetres();
        page.text("With no blackout but no odometry at all, mit-killian's mean error over its relations is "
                + Page.number(metres, 3) + " m.");
    }
}
