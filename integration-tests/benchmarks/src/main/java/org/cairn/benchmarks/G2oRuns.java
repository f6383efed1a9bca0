package org.cairn.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Measured;
import org.cairn.benchmarks.harness.Program;

/** Finds and times the set-up in which g2o reaches a cost soonest. */
record G2oRuns(Program g2o, Path graph, double goal) {
    static final int MAX_ITERATIONS = 30;

    private static final Pattern ITERATION =
            Pattern.compile("iteration= (\\d+)\\s+chi2= ([0-9.]+)\\s+time= \\S+\\s+cumTime= (\\S+)\\s");

    /** A set-up that reaches the goal, with the solver's own time for it. */
    record Arrival(String setup, int iterations, double milliseconds) {}

    Optional<Arrival> fastest(List<String> setups) {
        Optional<Arrival> best = Optional.empty();
        for (String setup : setups) {
            double limit = best.map(Arrival::milliseconds).orElse(Double.POSITIVE_INFINITY);
            String output = g2o.runUntil(
                            soFar -> isDecided(setup, soFar, limit), arguments(setup, MAX_ITERATIONS, "-v"))
                    .output();
            Optional<Arrival> arrival = arrival(setup, output).filter(found -> found.milliseconds < limit);
            best = arrival.isPresent() ? arrival : best;
        }
        return best;
    }

    /** The median of so many runs, of which the given one is the first. */
    double medianMilliseconds(Arrival first, int runs) {
        double[] times = new double[runs];
        times[0] = first.milliseconds;
        for (int run = 1; run < runs; run++) {
            String output =
                    g2o.run(arguments(first.setup, first.iterations, "-v")).output();
            times[run] = arrival(first.setup, output).orElseThrow().milliseconds;
        }
        return Bench.median(times);
    }

    /** Reads, solves and writes. */
    Measured wholeProcess(Arrival arrival, Path out) {
        return g2o.run(arguments(arrival.setup, arrival.iterations, "-o", out));
    }

    private boolean isDecided(String setup, String output, double limitMilliseconds) {
        return arrival(setup, output).isPresent()
                || ITERATION
                        .matcher(output)
                        .results()
                        .anyMatch(line -> 1e3 * Double.parseDouble(line.group(3)) > limitMilliseconds);
    }

    private Optional<Arrival> arrival(String setup, String output) {
        Matcher line = ITERATION.matcher(output);
        while (line.find()) {
            if (Double.parseDouble(line.group(2)) <= goal) {
                return Optional.of(new Arrival(
                        setup, Integer.parseInt(line.group(1)) + 1, 1e3 * Double.parseDouble(line.group(3))));
            }
        }
        return Optional.empty();
    }

    private Object[] arguments(String setup, int iterations, Object... more) {
        List<Object> arguments = new ArrayList<>(List.of("-i", iterations, "-solver"));
        arguments.addAll(List.of(setup.split(" ", -1)));
        arguments.addAll(List.of(more));
        arguments.add(graph);
        return arguments.toArray();
    }
}
