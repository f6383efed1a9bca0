package org.cairn.benchmarks;

import java.util.OptionalInt;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.backends.sqp.SqpPlugin;
import org.cairn.benchmarks.Solver.Solved;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.benchmarks.harness.Plot;
import org.cairn.testing.SquareLoop;

/** The claims of Estrada, Neira and Tardós for loop constraints, on simulated square loops like theirs. */
final class SqpBenchmark implements Benchmark {
    private static final Solver SQP = new Solver(new SqpPlugin());
    private static final int LINK_METRES = 10;
    private static final int[] LINKS = {4, 24, 100, 200, 352};
    private static final int RUNS = 100;
    private static final int PASSES = 3;

    /** Means over the runs: the first closure's iterations, and the far corner's error before and after each pass. */
    private record Means(double iterations, double[] errors) {}

    @Override
    public String title() {
        return "Loop constraints: sqp";
    }

    @Override
    public void run(Bench bench, Page page) {
        page.text("""
                Estrada, Neira and Tardós report that a loop closes in four iterations, each linear in its length, and \
                that closing it about halves the error at the far corner, which then falls with the square root of the \
                passes. All loops here are simulated squares of 10 m links, each with errors of 6 cm and 0.9°.\s""" + Solver.METHOD);
        measureErrors(page);
        timeClosures(page);
    }

    private static void measureErrors(Page page) {
        page.text("""
                ## The far corner

                Means over 100 runs from odometry. A later pass measures every link again. The iterations are those of \
                the first closure, with the last one, which only confirms that nothing moves.""");
        Page.Table table = page.table(
                "Loop, m", "Iterations", "Error before, m", "Closed, m", "Ratio", "2 passes, m", "3 passes, m");
        double mostIterations = 0;
        double ratios = 0;
        for (int links : LINKS) {
            Means means = simulate(links);
            double[] errors = means.errors;
            double ratio = errors[1] / errors[0];
            table.row(links * LINK_METRES, means.iterations, errors[0], errors[1], ratio, errors[2], errors[3]);
            mostIterations = Math.max(mostIterations, means.iterations);
            ratios += ratio / LINKS.length;
        }
        page.target(
                "About four iterations: a mean of 5 or less for every length",
                "at most " + Page.number(mostIterations, 3),
                mostIterations <= 5);
        page.target(
                "The far corner's error about halves: a mean ratio under 0.6", Page.number(ratios, 2), ratios < 0.6);
    }

    private static Means simulate(int links) {
        double iterations = 0;
        double[] errors = new double[PASSES + 1];
        int corner = links / 2;
        for (int seed = 1; seed <= RUNS; seed++) {
            SquareLoop loop = new SquareLoop(links, LINK_METRES, seed);
            MapView view = loop.lap();
            errors[0] += view.estimate(corner).distanceTo(loop.truth(corner)) / RUNS;
            for (int pass = 1; pass <= PASSES; pass++) {
                Solved solved = SQP.once(pass == 1 ? view : drivenAgain(view, loop, links), OptionalInt.empty());
                view = solved.view();
                iterations += pass == 1 ? solved.iterations() : 0;
                errors[pass] += view.estimate(corner).distanceTo(loop.truth(corner)) / RUNS;
            }
        }
        return new Means(iterations / RUNS, errors);
    }

    private static MapView drivenAgain(MapView view, SquareLoop loop, int links) {
        Proposal.Builder pass = Proposal.on(view);
        for (int link = 0; link < links; link++) {
            pass.addConstraint(Constraint.Kind.TRACKING, loop.measure(link, link + 1));
        }
        pass.addConstraint(Constraint.Kind.LOOP, loop.measure(0, links));
        return view.apply(pass.build(), "pass");
    }

    private static void timeClosures(Page page) {
        page.text("## The cost of a closure");
        Page.Table table = page.table("Links", "Iterations", "Time, ms", "For each link and iteration, µs");
        double[] sizes = {100, 200, 400, 800, 1600, 3200};
        double[] times = new double[sizes.length];
        for (int i = 0; i < sizes.length; i++) {
            Solved solved = SQP.timed(new SquareLoop((int) sizes[i], LINK_METRES, 1).lap(), OptionalInt.empty());
            times[i] = solved.milliseconds() / solved.iterations();
            table.row((int) sizes[i], solved.iterations(), solved.milliseconds(), 1e3 * times[i] / sizes[i]);
        }
        double exponent = Solver.exponent(sizes, times);
        page.target(
                "An iteration's cost is linear: it grows as a power of the links under 1.25",
                Page.number(exponent, 3),
                exponent < 1.25);
        MapView start = new SquareLoop(352, LINK_METRES, 1).lap();
        Plot plot = page.plot("loop", "A 3.5 km loop, after 1 to 5 iterations", "Time, ms", "χ²")
                .logY();
        Solver.draw(plot, "sqp", SQP.curve(start, 1, 2, 3, 4, 5));
        Solver.draw(plot, "cholesky", Solver.EXACT.curve(start, 1, 2, 3, 4, 5));
    }
}
