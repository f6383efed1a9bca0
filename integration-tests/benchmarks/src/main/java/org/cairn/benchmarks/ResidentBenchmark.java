package org.cairn.benchmarks;

import java.io.IOException;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.benchmarks.harness.Program;
import org.cairn.testing.Await;
import org.cairn.testing.RunningHome;

/** The memory that {@code cairn run} takes on a robot's computer. */
final class ResidentBenchmark implements Benchmark {
    private static final double MOST_MEGABYTES = 160;

    @Override
    public String title() {
        return "Live: resident memory";
    }

    @Override
    public void run(Bench bench, Page page) throws IOException {
        page.text("""
                `cairn run` maps intel at its defaults. The figure is the highest resident memory of the process, until the \
                finished map has its verdict. The log is from Radish, by D. Hähnel.""");
        Page.Table table = page.table("Rate", "Peak memory, MB");
        double most = 0;
        for (int rate : new int[] {0, 100}) {
            try (RunningHome container =
                    RunningHome.start(bench.scratch("home" + rate), bench.plainLog("intel"), "--rate", rate)) {
                int scans = container.awaitEndOfInput().get("scans_used").asInt();
                Await.until(
                        "the verdict",
                        () -> container.status().at("/quality/scans").asInt() == scans);
                double megabytes = Program.peakMegabytes(container.process().process(), Double.NaN);
                table.row(rate == 0 ? "As fast as it can" : rate + " times real speed", megabytes);
                most = Math.max(most, megabytes);
            }
        }
        page.target("intel in 160 MB", Page.number(most, 3) + " MB", most <= MOST_MEGABYTES);
    }
}
