package org.cairn.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Node;
import org.cairn.api.map.Proposal;
import org.cairn.backends.sgd.SgdPlugin;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.runtime.store.MapFile;
import org.cairn.testing.BackendRun;

/** Whether node reduction makes the cost of an update follow the area, and not the time spent in it. */
final class SgdToursBenchmark implements Benchmark {
    private static final int TOURS = 10;

    @Override
    public String title() {
        return "Tree SGD: ten tours of one building";
    }

    @Override
    public void run(Bench bench, Page page) throws IOException {
        page.text("""
                Ten tours of the simulated `building` are mapped with no options. The graph is then fed to `sgd` one \
                keyframe at a time, each with its links. A time is the mean CPU time of an update, after one untimed \
                pass. The error is the RMS distance of the keyframes from the default pipeline's, after the last \
                update.""");
        Path out = bench.scratch("out");
        bench.cairn().run("map", "sim:building", "--set=simulator.tours=" + TOURS, "--refiner=none", "--out=" + out);
        MapView map = MapFile.read(out.resolve(MapFile.NAME)).view();
        Page.Table table = page.table(
                "`reductionRadiusMetres`",
                "Second tour, ms",
                "Tenth tour, ms",
                "Ratio",
                "Nodes after the second",
                "After the tenth",
                "Error, m");
        feed(map, 0.5);
        for (double radius : new double[] {0, 0.5}) {
            Fed fed = feed(map, radius);
            double ratio = fed.milliseconds[TOURS - 1] / fed.milliseconds[1];
            table.row(
                    radius,
                    fed.milliseconds[1],
                    fed.milliseconds[TOURS - 1],
                    ratio,
                    fed.nodes[1],
                    fed.nodes[TOURS - 1],
                    fed.errorMetres);
            if (radius > 0) {
                page.target(
                        "With node reduction, an update on the tenth tour takes at most twice as long as on the second",
                        Page.number(ratio, 3) + " times",
                        ratio <= 2);
            }
        }
    }

    /** The arrays are by tour. */
    private record Fed(double[] milliseconds, int[] nodes, double errorMetres) {}

    private static Fed feed(MapView map, double radius) {
        BackendRun run = new BackendRun(new SgdPlugin(), Map.of("reductionRadiusMetres", radius), MapView.EMPTY);
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        double[] milliseconds = new double[TOURS];
        int[] nodes = new int[TOURS];
        MapView view = MapView.EMPTY;
        for (int node = 0; node < map.nodeCount(); node++) {
            view = grown(view, map, node);
            long started = clock.getCurrentThreadCpuTime();
            Proposal proposal = run.backend().update(view);
            int tour = node * TOURS / map.nodeCount();
            milliseconds[tour] += (clock.getCurrentThreadCpuTime() - started) / 1e6 * TOURS / map.nodeCount();
            nodes[tour] = radius > 0 ? (int) run.figure("reduced_nodes") : node + 1;
            view = view.apply(proposal, "sgd");
        }
        double squares = 0;
        for (int node = 0; node < map.nodeCount(); node++) {
            squares += Math.pow(view.estimate(node).distanceTo(map.estimate(node)), 2);
        }
        return new Fed(milliseconds, nodes, Math.sqrt(squares / map.nodeCount()));
    }

    private static MapView grown(MapView view, MapView map, int node) {
        List<Constraint> links = IntStream.of(map.constraintsAt(node))
                .sorted()
                .mapToObj(map::constraint)
                .filter(link ->
                        link.enabled() && Collections.max(link.measurement().nodes()) == node)
                .toList();
        Proposal.Builder proposal = Proposal.on(view);
        proposal.addKeyframe(
                Node.NO_SCAN,
                node == 0
                        ? map.estimate(0)
                        : view.estimate(node - 1)
                                .compose(((RelativePose) links.get(0).measurement()).pose()));
        links.forEach(link -> proposal.addConstraint(link.kind(), link.measurement()));
        return view.apply(proposal.build(), "replay");
    }
}
